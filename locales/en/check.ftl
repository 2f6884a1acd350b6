figure-is-gone = today's inputs have no such figure
not-recomputable = cannot be recomputed: {$cause}
several-not-recomputable = and {$others} more cannot be recomputed: {$cause}
