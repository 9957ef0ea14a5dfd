"""What each job returns. A field is declared once, with the label and unit that every output uses."""
