"""Rule packs as data, and the typed code that loads them."""
