"""The cases that the tests and docs/verification.md both draw on."""
