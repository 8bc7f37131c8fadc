"""The keywords of the jobs, which are also the options of the commands.

Each set of keywords is a TypedDict, so that a type checker knows them. An ``Option`` in each annotation
holds the help text and the unit. Nothing here imports the numerics, so that ``--help`` starts at once.
"""
