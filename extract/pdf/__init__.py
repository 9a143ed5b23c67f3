"""What the PDF libraries see on a page."""
