from remlife.cli import main

raise SystemExit(main())
