"""Checking a certificate's PDF, with or without the register that it came from."""
