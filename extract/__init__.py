"""From a file to tables of cells. Knows nothing of the products that the tables describe."""
