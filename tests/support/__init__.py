"""What the tests in Python share. base.py comes first; each other file serves one subject."""
