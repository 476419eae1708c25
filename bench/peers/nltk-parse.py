"""Prints NLTK's count of parses for each line of standard input: nltk-parse.py GRAMMAR."""
import sys

import nltk

text = open(sys.argv[1], encoding="latin-1").read()
if sys.argv[1].endswith(".fcfg"):
    parser = nltk.parse.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))
else:
    parser = nltk.parse.LeftCornerChartParser(nltk.CFG.fromstring(text))

for line in sys.stdin:
    try:
        print(sum(1 for _ in parser.parse(line.split())), flush=True)
    except ValueError:  # a word that the grammar lacks
        print(0, flush=True)
