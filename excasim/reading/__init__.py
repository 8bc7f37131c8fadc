"""The one layer through which users' files and typed values come in."""
