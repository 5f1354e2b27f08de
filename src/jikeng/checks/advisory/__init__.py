"""Cross-checks that set a second figure beside the code's. They advise, and never decide the verdict."""
