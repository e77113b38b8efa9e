"""The local web page and its JSON API. The page keeps the user's choices; the server keeps uploads for a while."""
