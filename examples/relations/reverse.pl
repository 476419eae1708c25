% A recursive definition from examples alone. Lists need no background.

backwards([], []).
backwards([a], [a]).
backwards([a, b], [b, a]).
backwards([a, b, c], [c, b, a]).
backwards([c, a, b], [b, a, c]).
backwards([d, e, e, d], [d, e, e, d]).
backwards([b, e, a, d], [d, a, e, b]).
backwards([f, a, c, e, d], [d, e, c, a, f]).
backwards([x, y], [y, x]).
backwards([z, y, x], [x, y, z]).
backwards([s, t, o, p], [p, o, t, s]).
backwards([l, e, v, e, l], [l, e, v, e, l]).
backwards([q], [q]).
backwards([m, n], [n, m]).
