% Made-up trains in the style of Michalski's puzzle, as an Aleph task: the positives are in
% trains.f and the negatives in trains.n.

:- modeh(1, eastbound(+train)).
:- modeb(*, has_car(+train, -car)).
:- modeb(1, short(+car)).
:- modeb(1, long(+car)).
:- modeb(1, closed(+car)).
:- modeb(1, load(+car, #goods)).

has_car(t1, c1a).
has_car(t1, c1b).
has_car(t1, c1c).
has_car(t2, c2a).
has_car(t2, c2b).
has_car(t3, c3a).
has_car(t3, c3b).
has_car(t3, c3c).
has_car(t4, c4a).
has_car(t4, c4b).
has_car(t4, c4c).
has_car(t5, c5a).
has_car(t5, c5b).
has_car(t5, c5c).
has_car(t6, c6a).
has_car(t6, c6b).
has_car(t7, c7a).
has_car(t7, c7b).
has_car(t8, c8a).
has_car(t8, c8b).
has_car(t9, c9a).
has_car(t9, c9b).
has_car(t10, c10a).
has_car(t10, c10b).
has_car(t11, c11a).
has_car(t11, c11b).
has_car(t12, c12a).
has_car(t12, c12b).
has_car(t12, c12c).
has_car(t13, c13a).
has_car(t13, c13b).
has_car(t13, c13c).
has_car(t14, c14a).
has_car(t14, c14b).
has_car(t14, c14c).
has_car(t15, c15a).
has_car(t15, c15b).
has_car(t16, c16a).
has_car(t16, c16b).
has_car(t17, c17a).
has_car(t17, c17b).
has_car(t18, c18a).
has_car(t18, c18b).
has_car(t19, c19a).
has_car(t19, c19b).
has_car(t20, c20a).
has_car(t20, c20b).
has_car(t20, c20c).

short(c1b).
short(c1c).
short(c4b).
short(c4c).
short(c5a).
short(c5b).
short(c7b).
short(c8a).
short(c9a).
short(c9b).
short(c10b).
short(c11b).
short(c12a).
short(c12c).
short(c13b).
short(c14c).
short(c15b).
short(c17a).
short(c17b).
short(c18a).
short(c18b).
short(c19a).
short(c19b).
short(c20a).
short(c20c).

long(c1a).
long(c2a).
long(c2b).
long(c3a).
long(c3b).
long(c3c).
long(c4a).
long(c5c).
long(c6a).
long(c6b).
long(c7a).
long(c8b).
long(c10a).
long(c11a).
long(c12b).
long(c13a).
long(c13c).
long(c14a).
long(c14b).
long(c15a).
long(c16a).
long(c16b).
long(c20b).

closed(c2a).
closed(c3a).
closed(c3c).
closed(c4a).
closed(c4b).
closed(c4c).
closed(c5b).
closed(c5c).
closed(c6a).
closed(c6b).
closed(c7a).
closed(c7b).
closed(c8a).
closed(c8b).
closed(c9b).
closed(c10a).
closed(c10b).
closed(c11a).
closed(c12a).
closed(c12b).
closed(c12c).
closed(c14b).
closed(c16a).
closed(c16b).
closed(c17a).
closed(c19b).
closed(c20a).
closed(c20c).

load(c1a, timber).
load(c1b, timber).
load(c1c, timber).
load(c2a, grain).
load(c2b, coal).
load(c3a, grain).
load(c3b, coal).
load(c3c, grain).
load(c4a, grain).
load(c4b, timber).
load(c4c, timber).
load(c5a, coal).
load(c5b, grain).
load(c5c, grain).
load(c6a, timber).
load(c6b, timber).
load(c7a, grain).
load(c7b, timber).
load(c8a, grain).
load(c8b, coal).
load(c9a, timber).
load(c9b, coal).
load(c10a, timber).
load(c10b, timber).
load(c11a, coal).
load(c11b, grain).
load(c12a, grain).
load(c12b, grain).
load(c12c, timber).
load(c13a, timber).
load(c13b, timber).
load(c13c, timber).
load(c14a, timber).
load(c14b, coal).
load(c14c, timber).
load(c15a, timber).
load(c15b, coal).
load(c16a, coal).
load(c16b, timber).
load(c17a, timber).
load(c17b, grain).
load(c18a, coal).
load(c18b, coal).
load(c19a, grain).
load(c19b, grain).
load(c20a, coal).
load(c20b, coal).
load(c20c, coal).
