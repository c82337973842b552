% Unifies the trees of trees.py with =/2, and prints the best of twenty times.

tree(Side, Number, Tree) :-
    (   Number < 1 << 16
    ->  Tree = t(Left, Right),
        Even is 2 * Number, Odd is Even + 1,
        tree(Side, Even, Left), tree(Side, Odd, Right)
    ;   Rest is Number mod 6,
        ( ( Rest = 0 ; Side-Rest = 0-3 ) -> Tree = a ; Side = 1, Rest mod 3 =:= 1 -> Tree = b ; true )
    ).

digest(Tree, Before, After) :-
    (   compound(Tree)
    ->  Tree = t(Left, Right), digest(Left, Before, Between), digest(Right, Between, After)
    ;   ( Tree == a -> Code = 1 ; Tree == b -> Code = 2 ; Code = 0 ),
        After is (Before * 31 + Code) mod 1000000007
    ).

timed(Left, Right, Seconds) :- get_time(Start), Left = Right, get_time(End), Seconds is End - Start.

main :-
    tree(0, 1, Left), tree(1, 1, Right), garbage_collect,
    findall(Seconds, (between(1, 20, _), timed(Left, Right, Seconds)), Times),
    min_list(Times, Best),
    Left = Right, digest(Left, 0, Digest),
    format("~f 0 ~d~n", [Best, Digest]).
