"""Self-contained HTML pages. Each module works out what its page says; its template lays that out."""
