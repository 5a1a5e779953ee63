"""Many runs of one task: tables of variants, and marking a person's own figures.

Nothing here opens a file.
"""
