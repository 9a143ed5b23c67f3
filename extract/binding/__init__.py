"""From printed tables to typed records, as a spec describes them."""
