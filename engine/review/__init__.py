"""Questions, answers and the rules for answers, which are the same for conduits and for cables."""
