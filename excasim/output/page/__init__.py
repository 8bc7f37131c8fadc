"""The page on which to explore a sizing. Python computes every case; the scripts only look them up and draw."""
