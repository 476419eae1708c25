% Questions about the solar system, with the queries that answer them. All are model-written.
% Run "Hornwork: Ask" on this file, and try a question that is not here:
%     how many moons did lassell discover
% The names are in names.pl and the facts in solar-system.pl.

parse([which, moons, orbit, mars], answer(A, (moon(A), orbits(A, mars)))).
parse([which, moons, orbit, uranus], answer(A, (moon(A), orbits(A, uranus)))).
parse([what, are, the, moons, of, jupiter],
      answer(A, (moon(A), orbits(A, jupiter)))).
parse([what, are, the, moons, of, neptune],
      answer(A, (moon(A), orbits(A, neptune)))).
parse([list, the, moons, of, saturn], answer(A, (moon(A), orbits(A, saturn)))).
parse([what, moons, does, mars, have], answer(A, (moon(A), orbits(A, mars)))).
parse([which, moons, does, neptune, have],
      answer(A, (moon(A), orbits(A, neptune)))).
parse([what, orbits, earth], answer(A, orbits(A, earth))).
parse([list, the, planets], answer(A, planet(A))).
parse([name, all, the, probes], answer(A, probe(A))).
parse([which, planet, does, titan, orbit],
      answer(A, (planet(A), orbits(titan, A)))).
parse([which, planet, does, miranda, orbit],
      answer(A, (planet(A), orbits(miranda, A)))).
parse([what, planet, does, io, orbit], answer(A, (planet(A), orbits(io, A)))).
parse([what, does, triton, orbit], answer(A, orbits(triton, A))).
parse([which, planets, have, moons],
      answer(A, (planet(A), moon(B), orbits(B, A)))).
parse([which, planets, have, no, moons],
      answer(A, (planet(A), \+ (moon(B), orbits(B, A))))).
parse([which, rocky, planets, have, no, moons],
      answer(A, (makeup(A, rocky), planet(A), \+ (moon(B), orbits(B, A))))).
parse([which, planets, are, rocky], answer(A, (planet(A), makeup(A, rocky)))).
parse([which, planets, are, icy], answer(A, (planet(A), makeup(A, icy)))).
parse([list, the, gaseous, planets],
      answer(A, (makeup(A, gaseous), planet(A)))).
parse([which, planets, are, not, gaseous],
      answer(A, (planet(A), \+ makeup(A, gaseous)))).
parse([which, moons, orbit, rocky, planets],
      answer(A, (moon(A), orbits(A, B), makeup(B, rocky), planet(B)))).
parse([what, are, the, moons, of, the, icy, planets],
      answer(A, (moon(A), orbits(A, B), makeup(B, icy), planet(B)))).
parse([how, many, moons, does, jupiter, have],
      answer(A, count(B, (moon(B), orbits(B, jupiter)), A))).
parse([how, many, moons, does, uranus, have],
      answer(A, count(B, (moon(B), orbits(B, uranus)), A))).
parse([how, many, moons, orbit, saturn],
      answer(A, count(B, (moon(B), orbits(B, saturn)), A))).
parse([how, many, planets, are, there], answer(A, count(B, planet(B), A))).
parse([how, many, probes, are, there], answer(A, count(B, probe(B), A))).
parse([how, many, planets, are, rocky],
      answer(A, count(B, (planet(B), makeup(B, rocky)), A))).
parse([how, many, planets, have, moons],
      answer(A, count(B, (planet(B), moon(C), orbits(C, B)), A))).
parse([how, many, moons, did, cassini, discover],
      answer(A, count(B, (moon(B), discovered(cassini, B)), A))).
parse([how, many, moons, did, galileo, galilei, discover],
      answer(A, count(B, (moon(B), discovered(galileo, B)), A))).
parse([how, many, probes, visited, jupiter],
      answer(A, count(B, (probe(B), visited(B, jupiter)), A))).
parse([how, many, probes, have, visited, venus],
      answer(A, count(B, (probe(B), visited(B, venus)), A))).
parse([how, many, planets, did, voyager, 2, visit],
      answer(A, count(B, (planet(B), visited('voyager 2', B)), A))).
parse([how, big, is, ganymede], answer(A, size(ganymede, A))).
parse([how, big, is, mars], answer(A, size(mars, A))).
parse([how, large, is, titan], answer(A, size(titan, A))).
parse([how, large, is, neptune], answer(A, size(neptune, A))).
parse([what, is, the, diameter, of, venus], answer(A, size(venus, A))).
parse([what, is, the, diameter, of, europa], answer(A, size(europa, A))).
parse([what, are, the, diameters, of, the, moons, of, mars],
      answer(A, (size(B, A), moon(B), orbits(B, mars)))).
parse([how, big, is, the, largest, moon],
      answer(A, (size(B, A), largest(B, moon(B))))).
parse([what, is, the, diameter, of, the, smallest, planet],
      answer(A, (size(B, A), smallest(B, planet(B))))).
parse([how, big, is, the, smallest, moon, of, saturn],
      answer(A, (size(B, A), smallest(B, (moon(B), orbits(B, saturn)))))).
parse([how, far, is, saturn, from, the, sun], answer(A, distance(saturn, A))).
parse([how, far, is, venus, from, the, sun], answer(A, distance(venus, A))).
parse([how, far, from, the, sun, is, uranus], answer(A, distance(uranus, A))).
parse([how, far, is, the, largest, planet, from, the, sun],
      answer(A, (distance(B, A), largest(B, planet(B))))).
parse([what, is, the, largest, planet], answer(A, largest(A, planet(A)))).
parse([what, is, the, smallest, moon], answer(A, smallest(A, moon(A)))).
parse([which, is, the, biggest, moon], answer(A, largest(A, moon(A)))).
parse([which, planet, is, the, smallest], answer(A, smallest(A, planet(A)))).
parse([what, is, the, largest, moon, of, saturn],
      answer(A, largest(A, (moon(A), orbits(A, saturn))))).
parse([what, is, the, biggest, moon, of, uranus],
      answer(A, largest(A, (moon(A), orbits(A, uranus))))).
parse([what, is, the, smallest, moon, of, jupiter],
      answer(A, smallest(A, (moon(A), orbits(A, jupiter))))).
parse([what, is, the, largest, rocky, planet],
      answer(A, largest(A, (makeup(A, rocky), planet(A))))).
parse([what, is, the, smallest, gaseous, planet],
      answer(A, smallest(A, (makeup(A, gaseous), planet(A))))).
parse([what, are, the, moons, of, the, largest, planet],
      answer(A, (moon(A), orbits(A, B), largest(B, planet(B))))).
parse([which, planet, has, the, largest, moon],
      answer(A, (planet(A), orbits(B, A), largest(B, moon(B))))).
parse([which, planet, has, the, smallest, moon],
      answer(A, (planet(A), orbits(B, A), smallest(B, moon(B))))).
parse([which, planet, has, the, most, moons],
      answer(A, most(A, B, (planet(A), moon(B), orbits(B, A))))).
parse([which, icy, planet, has, the, most, moons],
      answer(A,
             most(A, B, (makeup(A, icy), planet(A), moon(B), orbits(B, A))))).
parse([which, planet, has, the, fewest, moons],
      answer(A, fewest(A, B, (planet(A), moon(B), orbits(B, A))))).
parse([which, probe, visited, the, most, planets],
      answer(A, most(A, B, (probe(A), visited(A, B), planet(B))))).
parse([which, probe, visited, the, fewest, planets],
      answer(A, fewest(A, B, (probe(A), visited(A, B), planet(B))))).
parse([which, astronomer, discovered, the, most, moons],
      answer(A, most(A, B, (astronomer(A), discovered(A, B), moon(B))))).
parse([which, moons, are, larger, than, mercury],
      answer(A, (moon(A), larger(A, mercury)))).
parse([which, planets, are, larger, than, earth],
      answer(A, (planet(A), larger(A, earth)))).
parse([which, moons, of, saturn, are, bigger, than, dione],
      answer(A, (moon(A), orbits(A, saturn), larger(A, dione)))).
parse([how, many, moons, are, bigger, than, luna],
      answer(A, count(B, (moon(B), larger(B, luna)), A))).
parse([who, discovered, titan], answer(A, discovered(A, titan))).
parse([who, discovered, phobos], answer(A, discovered(A, phobos))).
parse([who, discovered, uranus], answer(A, discovered(A, uranus))).
parse([who, found, nereid], answer(A, discovered(A, nereid))).
parse([which, astronomer, found, amalthea],
      answer(A, (astronomer(A), discovered(A, amalthea)))).
parse([who, discovered, the, largest, moon, of, neptune],
      answer(A, (discovered(A, B), largest(B, (moon(B), orbits(B, neptune)))))).
parse([who, discovered, the, moons, of, mars],
      answer(A, (discovered(A, B), moon(B), orbits(B, mars)))).
parse([which, astronomers, discovered, moons, of, uranus],
      answer(A, (astronomer(A), discovered(A, B), moon(B), orbits(B, uranus)))).
parse([which, moons, did, galileo, discover],
      answer(A, (moon(A), discovered(galileo, A)))).
parse([what, did, william, herschel, discover],
      answer(A, discovered(herschel, A))).
parse([which, moons, of, saturn, did, herschel, discover],
      answer(A, (moon(A), orbits(A, saturn), discovered(herschel, A)))).
parse([which, moons, were, discovered, by, lassell],
      answer(A, (moon(A), discovered(lassell, A)))).
parse([what, is, the, largest, moon, discovered, by, cassini],
      answer(A, largest(A, (moon(A), discovered(cassini, A))))).
parse([when, was, triton, discovered], answer(A, year(triton, A))).
parse([when, was, rhea, discovered], answer(A, year(rhea, A))).
parse([when, was, juno, launched], answer(A, year(juno, A))).
parse([when, was, voyager, 1, launched], answer(A, year('voyager 1', A))).
parse([which, moons, were, discovered, in, 1610],
      answer(A, (moon(A), year(A, 1610)))).
parse([which, probes, were, launched, in, 1977],
      answer(A, (probe(A), year(A, 1977)))).
parse([how, many, probes, were, launched, in, 1973],
      answer(A, count(B, (probe(B), year(B, 1973)), A))).
parse([which, moons, were, discovered, before, 1700],
      answer(A, (moon(A), before(A, 1700)))).
parse([which, probes, were, launched, before, 1980],
      answer(A, (probe(A), before(A, 1980)))).
parse([which, moons, were, discovered, after, 1900],
      answer(A, (moon(A), after(A, 1900)))).
parse([which, probes, were, launched, after, 2000],
      answer(A, (probe(A), after(A, 2000)))).
parse([how, many, moons, of, saturn, were, discovered, before, 1680],
      answer(A, count(B, (moon(B), orbits(B, saturn), before(B, 1680)), A))).
parse([which, probes, visited, saturn],
      answer(A, (probe(A), visited(A, saturn)))).
parse([which, probes, have, visited, mercury],
      answer(A, (probe(A), visited(A, mercury)))).
parse([what, probe, visited, neptune],
      answer(A, (probe(A), visited(A, neptune)))).
parse([which, planets, did, mariner, 10, visit],
      answer(A, (planet(A), visited('mariner 10', A)))).
parse([which, planets, did, pioneer, 11, visit],
      answer(A, (planet(A), visited('pioneer 11', A)))).
parse([which, probes, visited, icy, planets],
      answer(A, (probe(A), visited(A, B), makeup(B, icy), planet(B)))).
parse([which, probes, visited, the, smallest, planet],
      answer(A, (probe(A), visited(A, B), smallest(B, planet(B))))).
parse([which, probes, did, not, visit, jupiter],
      answer(A, (probe(A), \+ visited(A, jupiter)))).
parse([which, planets, did, voyager, 2, not, visit],
      answer(A, (planet(A), \+ visited('voyager 2', A)))).
parse([which, moons, do, not, orbit, saturn],
      answer(A, (moon(A), \+ orbits(A, saturn)))).
