from remlife_desktop.launch import main

raise SystemExit(main())
