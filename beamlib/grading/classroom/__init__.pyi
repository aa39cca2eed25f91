from .handing_out.releasing import release as release
from .pipeline import Limits as Limits
from .pipeline import grade as grade
