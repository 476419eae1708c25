pos(sorted([4])).
pos(sorted([1, 2])).
pos(sorted([3, 3, 8])).
pos(sorted([2, 5, 6, 9])).
pos(sorted([0, 1, 4, 4, 7])).
pos(sorted([1, 3, 5, 6, 8, 9])).
pos(sorted([5, 7])).

neg(sorted([2, 1])).
neg(sorted([1, 3, 2])).
neg(sorted([5, 4, 6])).
neg(sorted([1, 2, 4, 3])).
neg(sorted([1, 6, 2, 7, 8])).
neg(sorted([0, 2, 3, 5, 9, 8])).
neg(sorted([9, 1, 2, 3])).
