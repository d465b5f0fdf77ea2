"""Forms for recording and correcting. They hold text; the core reads and checks it."""
