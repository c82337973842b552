% Over facts edge/3: the degree of each pair/2 by tabled max-min, and the number of maximal common
% subsorts of each meet/2. Prints the seconds, without loading, and a digest of the answers.

:- dynamic meet/2.
:- table above(_, _, max), below/2.

above(Sort, Sort, 1.0).
above(Sort, Above, Degree) :-
    above(Sort, Between, SoFar), edge(Between, Above, Weight), Degree is min(SoFar, Weight).

below(Sort, Sort).
below(Sort, Below) :- below(Sort, Between), edge(Below, Between, _).

subsorts(Sort, Set) :- findall(Below, below(Sort, Below), List), sort(List, Set).

code(Tenths) :-
    pair(Sub, Sup),
    ( above(Sub, Above, Degree), Above == Sup -> Tenths is round(Degree * 10) ; Tenths = 0 ).
code(Count) :-
    meet(Left, Right),
    subsorts(Left, Lefts), subsorts(Right, Rights), ord_intersection(Lefts, Rights, Common),
    findall(Child, (member(Bound, Common), edge(Child, Bound, _)), Children),
    sort(Children, Lower), ord_subtract(Common, Lower, Maximal), length(Maximal, Count).

mix(Code, Before, After) :- After is (Before * 31 + Code) mod 1000000007.

main :-
    get_time(Start), findall(Code, code(Code), Codes), get_time(End),
    Seconds is End - Start, foldl(mix, Codes, 0, Digest),
    format("~f 0 ~d~n", [Seconds, Digest]).
