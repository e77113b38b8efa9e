"""A price list's structure beside what the Energy Authority requires of it."""
