"""Whether a PDF agrees with the result that its attachments give."""
