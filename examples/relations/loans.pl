% Made-up loan decisions, with Aleph's declarations. The rules need a constant, a threshold and a negation.

:- modeh(1, approve(+applicant)).
:- modeb(1, income(+applicant, -amount)).
:- modeb(1, home(+applicant, #tenure)).
:- modeb(1, \+ defaulted(+applicant)).
:- modeb(1, +amount >= #amount).

income(a1, 45000).
income(a2, 62000).
income(a3, 89000).
income(a4, 75000).
income(a5, 39000).
income(a6, 85000).
income(a7, 34000).
income(a8, 81000).
income(a9, 23000).
income(a10, 90000).
income(a11, 18000).
income(a12, 64000).
income(a13, 69000).
income(a14, 88000).
income(a15, 32000).
income(a16, 32000).
income(a17, 70000).
income(a18, 68000).
income(a19, 88000).
income(a20, 67000).
income(a21, 58000).
income(a22, 18000).
income(a23, 35000).
income(a24, 84000).
income(a25, 42000).
income(a26, 88000).
income(a27, 23000).
income(a28, 76000).
income(a29, 23000).
income(a30, 17000).
income(a31, 68000).
income(a32, 93000).
income(a33, 90000).
income(a34, 50000).
income(a35, 19000).
income(a36, 28000).
income(a37, 40000).
income(a38, 48000).
income(a39, 58000).
income(a40, 32000).

home(a1, rents).
home(a2, rents).
home(a3, owns).
home(a4, rents).
home(a5, rents).
home(a6, rents).
home(a7, owns).
home(a8, rents).
home(a9, owns).
home(a10, owns).
home(a11, rents).
home(a12, rents).
home(a13, rents).
home(a14, rents).
home(a15, rents).
home(a16, rents).
home(a17, rents).
home(a18, rents).
home(a19, rents).
home(a20, rents).
home(a21, rents).
home(a22, rents).
home(a23, rents).
home(a24, rents).
home(a25, rents).
home(a26, rents).
home(a27, rents).
home(a28, owns).
home(a29, rents).
home(a30, rents).
home(a31, owns).
home(a32, owns).
home(a33, rents).
home(a34, rents).
home(a35, rents).
home(a36, rents).
home(a37, rents).
home(a38, owns).
home(a39, rents).
home(a40, rents).

defaulted(a15).
defaulted(a16).
defaulted(a20).
defaulted(a26).
defaulted(a31).
defaulted(a34).
defaulted(a35).
defaulted(a37).

pos(approve(a2)).
pos(approve(a3)).
pos(approve(a4)).
pos(approve(a6)).
pos(approve(a7)).
pos(approve(a8)).
pos(approve(a9)).
pos(approve(a10)).
pos(approve(a12)).
pos(approve(a13)).
pos(approve(a14)).
pos(approve(a17)).
pos(approve(a18)).
pos(approve(a19)).
pos(approve(a21)).
pos(approve(a24)).
pos(approve(a28)).
pos(approve(a31)).
pos(approve(a32)).
pos(approve(a33)).
pos(approve(a38)).
pos(approve(a39)).

neg(approve(a1)).
neg(approve(a5)).
neg(approve(a11)).
neg(approve(a15)).
neg(approve(a16)).
neg(approve(a20)).
neg(approve(a22)).
neg(approve(a23)).
neg(approve(a25)).
neg(approve(a26)).
neg(approve(a27)).
neg(approve(a29)).
neg(approve(a30)).
neg(approve(a34)).
neg(approve(a35)).
neg(approve(a36)).
neg(approve(a37)).
neg(approve(a40)).
