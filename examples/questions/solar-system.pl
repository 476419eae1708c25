% A small database: the planets, some of their moons, and some of the probes that went to them.

% planet(Planet)
planet(mercury).
planet(venus).
planet(earth).
planet(mars).
planet(jupiter).
planet(saturn).
planet(uranus).
planet(neptune).

% moon(Moon)
moon(luna).
moon(phobos).
moon(deimos).
moon(io).
moon(europa).
moon(ganymede).
moon(callisto).
moon(amalthea).
moon(titan).
moon(iapetus).
moon(rhea).
moon(tethys).
moon(dione).
moon(enceladus).
moon(mimas).
moon(titania).
moon(oberon).
moon(ariel).
moon(umbriel).
moon(miranda).
moon(triton).
moon(nereid).

% astronomer(Astronomer)
astronomer(barnard).
astronomer(cassini).
astronomer(galileo).
astronomer(hall).
astronomer(herschel).
astronomer(huygens).
astronomer(kuiper).
astronomer(lassell).

% probe(Probe)
probe('mariner 10').
probe('pioneer 11').
probe('viking 1').
probe('voyager 1').
probe('voyager 2').
probe(magellan).
probe(messenger).
probe('new horizons').
probe(juno).

% makeup(Planet, Kind)
makeup(mercury, rocky).
makeup(venus, rocky).
makeup(earth, rocky).
makeup(mars, rocky).
makeup(jupiter, gaseous).
makeup(saturn, gaseous).
makeup(uranus, icy).
makeup(neptune, icy).

% size(Body, Diameter), in kilometres. The query library measures largest and smallest by it.
size(mercury, 4879).
size(venus, 12104).
size(earth, 12756).
size(mars, 6792).
size(jupiter, 142984).
size(saturn, 120536).
size(uranus, 51118).
size(neptune, 49528).
size(luna, 3475).
size(phobos, 23).
size(deimos, 12).
size(io, 3643).
size(europa, 3122).
size(ganymede, 5268).
size(callisto, 4821).
size(amalthea, 167).
size(titan, 5150).
size(iapetus, 1469).
size(rhea, 1527).
size(tethys, 1062).
size(dione, 1123).
size(enceladus, 504).
size(mimas, 396).
size(titania, 1577).
size(oberon, 1523).
size(ariel, 1158).
size(umbriel, 1169).
size(miranda, 472).
size(triton, 2707).
size(nereid, 357).

% distance(Planet, Distance), from the Sun in millions of kilometres.
distance(mercury, 58).
distance(venus, 108).
distance(earth, 150).
distance(mars, 228).
distance(jupiter, 778).
distance(saturn, 1432).
distance(uranus, 2867).
distance(neptune, 4515).

% orbits(Moon, Planet)
orbits(luna, earth).
orbits(phobos, mars).
orbits(deimos, mars).
orbits(io, jupiter).
orbits(europa, jupiter).
orbits(ganymede, jupiter).
orbits(callisto, jupiter).
orbits(amalthea, jupiter).
orbits(titan, saturn).
orbits(iapetus, saturn).
orbits(rhea, saturn).
orbits(tethys, saturn).
orbits(dione, saturn).
orbits(enceladus, saturn).
orbits(mimas, saturn).
orbits(titania, uranus).
orbits(oberon, uranus).
orbits(ariel, uranus).
orbits(umbriel, uranus).
orbits(miranda, uranus).
orbits(triton, neptune).
orbits(nereid, neptune).

% discovered(Astronomer, Body)
discovered(hall, phobos).
discovered(hall, deimos).
discovered(galileo, io).
discovered(galileo, europa).
discovered(galileo, ganymede).
discovered(galileo, callisto).
discovered(barnard, amalthea).
discovered(huygens, titan).
discovered(cassini, iapetus).
discovered(cassini, rhea).
discovered(cassini, tethys).
discovered(cassini, dione).
discovered(herschel, enceladus).
discovered(herschel, mimas).
discovered(herschel, titania).
discovered(herschel, oberon).
discovered(lassell, ariel).
discovered(lassell, umbriel).
discovered(kuiper, miranda).
discovered(lassell, triton).
discovered(kuiper, nereid).
discovered(herschel, uranus).

% year(Thing, Year), of a discovery or a launch.
year(phobos, 1877).
year(deimos, 1877).
year(io, 1610).
year(europa, 1610).
year(ganymede, 1610).
year(callisto, 1610).
year(amalthea, 1892).
year(titan, 1655).
year(iapetus, 1671).
year(rhea, 1672).
year(tethys, 1684).
year(dione, 1684).
year(enceladus, 1789).
year(mimas, 1789).
year(titania, 1787).
year(oberon, 1787).
year(ariel, 1851).
year(umbriel, 1851).
year(miranda, 1948).
year(triton, 1846).
year(nereid, 1949).
year(uranus, 1781).
year(neptune, 1846).
year('mariner 10', 1973).
year('pioneer 11', 1973).
year('viking 1', 1975).
year('voyager 1', 1977).
year('voyager 2', 1977).
year(magellan, 1989).
year(messenger, 2004).
year('new horizons', 2006).
year(juno, 2011).

% visited(Probe, Planet)
visited('mariner 10', venus).
visited('mariner 10', mercury).
visited('pioneer 11', jupiter).
visited('pioneer 11', saturn).
visited('viking 1', mars).
visited('voyager 1', jupiter).
visited('voyager 1', saturn).
visited('voyager 2', jupiter).
visited('voyager 2', saturn).
visited('voyager 2', uranus).
visited('voyager 2', neptune).
visited(magellan, venus).
visited(messenger, venus).
visited(messenger, mercury).
visited('new horizons', jupiter).
visited(juno, jupiter).

before(Thing, Limit) :-
    year(Thing, Year),
    Year < Limit.

after(Thing, Limit) :-
    year(Thing, Year),
    Year > Limit.

larger(Body, Other) :-
    size(Body, Size),
    size(Other, Smaller),
    Size > Smaller.
