% Collects the answers of answer/1 in a loaded program, and prints the best of twenty times.

timed(Seconds) :- get_time(Start), findall(A, answer(A), _), get_time(End), Seconds is End - Start.

digest(Number, Before, After) :- After is (Before * 31 + Number) mod 1000000007.

main :-
    findall(Seconds, (between(1, 20, _), timed(Seconds)), Times),
    min_list(Times, Best),
    findall(A, answer(A), Answers), append(Answers, Numbers), foldl(digest, Numbers, 0, Digest),
    format("~f 0 ~d~n", [Best, Digest]).
