% Who is whose ancestor? There are no declarations: the modes and types are inferred, and the
% action "Write out the inferred modes" shows them. Run "Hornwork: Induce Rules".

parent(ada, ben).
parent(ada, cleo).
parent(ben, dora).
parent(ben, emil).
parent(cleo, finn).
parent(dora, greta).
parent(finn, hugo).
parent(greta, ida).
parent(jon, dora).
parent(kim, finn).

pos(ancestor(ada, ben)).
pos(ancestor(ada, emil)).
pos(ancestor(ada, hugo)).
pos(ancestor(ada, ida)).
pos(ancestor(ben, greta)).
pos(ancestor(ben, ida)).
pos(ancestor(cleo, finn)).
pos(ancestor(greta, ida)).
pos(ancestor(jon, ida)).
pos(ancestor(kim, hugo)).

neg(ancestor(ben, ada)).
neg(ancestor(ben, cleo)).
neg(ancestor(ben, hugo)).
neg(ancestor(cleo, dora)).
neg(ancestor(cleo, ida)).
neg(ancestor(dora, dora)).
neg(ancestor(emil, greta)).
neg(ancestor(ida, ada)).
neg(ancestor(jon, emil)).
neg(ancestor(kim, greta)).
