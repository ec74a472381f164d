"""Questions about the rules and a decided list. None of them changes a disposition."""
