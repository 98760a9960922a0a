"""Phrase rules from meta-rules, after Zhou Qiang and Huang Changning.

`lines` splits `metarule.txt`, `reader` checks it against the model and gives `tables`, and
`expansion` is the paper's interpreter.
"""
