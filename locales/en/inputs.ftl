prices-new = new
known-already = known already
prices-outdated = from before a correction, which is kept
prices-completed = filled in
prices-corrected = a correction
prices-supposed = in place of the recorded prices
window-prices = {$window}: {$prices} ({$verdict})
