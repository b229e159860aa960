"""`python -m propavg_cli` is the `propavg` command."""

from propavg_cli.main import main

if __name__ == "__main__":
    main()
