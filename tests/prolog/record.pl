% Records SWI-Prolog's answers to the documents in this folder, which are Prolog too:
%
%     swipl -g main -t halt tests/prolog/record.pl -- tests/prolog/*.osf > tests/prolog/answers.txt
%
% A line is a file, the number of a goal in it, and an answer, with `top` for a free variable.

main :- current_prolog_flag(argv, Files), forall(member(File, Files), record(File)).

record(File) :-
    file_base_name(File, Name), open(File, read, In), flag(goal, _, 0),
    repeat, read_term(In, Term, [variable_names(Names)]),
    ( Term == end_of_file -> !, close(In) ; take(Name, Term, Names), fail ).

take(Name, (?- Goal), Names) :- !,
    flag(goal, Number, Number + 1), msort(Names, Sorted),
    forall(Name:Goal, (
        term_variables(Sorted, Free), maplist(=(top), Free),
        format("~w ~d", [Name, Number]),
        forall(member(Tag = Value, Sorted), format(" ~w=~W", [Tag, Value, [ignore_ops(true)]])), nl
    )).
take(Name, Clause, _) :- assertz(Name:Clause).
