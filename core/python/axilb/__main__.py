import sys

from axilb._cli import main

sys.exit(main())
