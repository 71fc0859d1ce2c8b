import sys

from fpcore.cli.main import main

sys.exit(main())
