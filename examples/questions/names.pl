% The names of things. All other words are learned from the questions.

lexicon([mercury], mercury).
lexicon([venus], venus).
lexicon([earth], earth).
lexicon([mars], mars).
lexicon([jupiter], jupiter).
lexicon([saturn], saturn).
lexicon([uranus], uranus).
lexicon([neptune], neptune).
lexicon([luna], luna).
lexicon([phobos], phobos).
lexicon([deimos], deimos).
lexicon([io], io).
lexicon([europa], europa).
lexicon([ganymede], ganymede).
lexicon([callisto], callisto).
lexicon([amalthea], amalthea).
lexicon([titan], titan).
lexicon([iapetus], iapetus).
lexicon([rhea], rhea).
lexicon([tethys], tethys).
lexicon([dione], dione).
lexicon([enceladus], enceladus).
lexicon([mimas], mimas).
lexicon([titania], titania).
lexicon([oberon], oberon).
lexicon([ariel], ariel).
lexicon([umbriel], umbriel).
lexicon([miranda], miranda).
lexicon([triton], triton).
lexicon([nereid], nereid).
lexicon([barnard], barnard).
lexicon([cassini], cassini).
lexicon([galileo], galileo).
lexicon([hall], hall).
lexicon([herschel], herschel).
lexicon([huygens], huygens).
lexicon([kuiper], kuiper).
lexicon([lassell], lassell).
lexicon([mariner, 10], 'mariner 10').
lexicon([pioneer, 11], 'pioneer 11').
lexicon([viking, 1], 'viking 1').
lexicon([voyager, 1], 'voyager 1').
lexicon([voyager, 2], 'voyager 2').
lexicon([magellan], magellan).
lexicon([messenger], messenger).
lexicon([new, horizons], 'new horizons').
lexicon([juno], juno).
lexicon([william, herschel], herschel).
lexicon([galileo, galilei], galileo).
