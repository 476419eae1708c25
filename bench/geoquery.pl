% The predicates that Geoquery's queries call, over the facts of its geobase.pl.
% hornwork-ignore-file undefined-predicate

state(stateid(State)) :-
    state(State, _, _, _, _, _, _, _, _, _).

city(cityid(City, Abbreviation)) :-
    city(_, Abbreviation, City, _).

river(riverid(River)) :-
    river(River, _, _).

lake(lakeid(Lake)) :-
    lake(Lake, _, _).

mountain(mountainid(Mountain)) :-
    mountain(_, _, Mountain, _).

place(Place) :-
    point(_, Place, _).

capital(City) :-
    capital(_, City).

capital(stateid(State), cityid(City, Abbreviation)) :-
    state(State, Abbreviation, City, _, _, _, _, _, _, _).

point(stateid(State), placeid(Place), Elevation) :-
    highlow(State, _, Place, Elevation, _, _).
point(stateid(State), placeid(Place), Elevation) :-
    highlow(State, _, _, _, Place, Elevation).

high_point(stateid(State), placeid(Place)) :-
    highlow(State, _, Place, _, _, _).

low_point(stateid(State), placeid(Place)) :-
    highlow(State, _, _, _, Place, _).

loc(Thing, countryid(usa)) :-
    (   city(Thing)
    ;   state(Thing)
    ;   river(Thing)
    ;   place(Thing)
    ;   mountain(Thing)
    ;   lake(Thing)
    ).
loc(cityid(City, Abbreviation), stateid(State)) :-
    city(State, Abbreviation, City, _).
loc(City, State) :-
    capital(State, City),
    \+ city(City).
loc(Place, State) :-
    point(State, Place, _).
loc(mountainid(Mountain), stateid(State)) :-
    mountain(State, _, Mountain, _).
loc(River, stateid(State)) :-
    traverse(River, stateid(State)).
loc(lakeid(Lake), stateid(State)) :-
    lake(Lake, _, States),
    member(State, States).

traverse(riverid(River), stateid(State)) :-
    river(River, _, States),
    member(State, States).
traverse(River, countryid(usa)) :-
    river(River).

next_to(stateid(State), stateid(Neighbour)) :-
    border(State, _, Neighbours),
    member(Neighbour, Neighbours).

major(cityid(City, Abbreviation)) :-
    city(_, Abbreviation, City, Population),
    Population > 150000.
major(riverid(River)) :-
    river(River, Length, _),
    Length > 750.

population(stateid(State), Population) :-
    state(State, _, _, Population, _, _, _, _, _, _).
population(cityid(City, Abbreviation), Population) :-
    city(_, Abbreviation, City, Population).
population(countryid(Country), Population) :-
    country(Country, Population, _).

area(stateid(State), Area) :-
    state(State, _, _, _, Given, _, _, _, _, _),
    Area is float(Given).
area(countryid(Country), Area) :-
    country(Country, _, Given),
    Area is float(Given).
area(lakeid(Lake), Area) :-
    lake(Lake, Given, _),
    Area is float(Given).

density(Region, Density) :-
    population(Region, Population),
    area(Region, Area),
    Density is Population / Area.

len(riverid(River), Length) :-
    river(River, Length, _).

elevation(Place, Elevation) :-
    point(_, Place, Elevation).
elevation(mountainid(Mountain), Height) :-
    mountain(_, _, Mountain, Height).

size(stateid(State), Area) :-
    area(stateid(State), Area).
size(cityid(City, Abbreviation), Population) :-
    population(cityid(City, Abbreviation), Population).
size(River, Length) :-
    len(River, Length).
size(Place, Elevation) :-
    elevation(Place, Elevation).
size(Number, Number) :-
    number(Number).

higher(Place, Other) :-
    elevation(Place, Elevation),
    elevation(Other, Lower),
    Elevation > Lower.

lower(Place, Other) :-
    higher(Other, Place).

longer(River, Other) :-
    len(River, Length),
    len(Other, Shorter),
    Length > Shorter.
