"""``python -m excasim``."""

from excasim.cli.main import main

if __name__ == "__main__":
    main()
