from . import ask as ask
from .authoring.errors import AssignmentError as AssignmentError
from .authoring.notebooks import practice_notebook as practice_notebook
from .marking.checks import load_checks as load_checks
