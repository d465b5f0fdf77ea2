"""Where on a railway the repair points should go."""

from remlife_sites.models import AXLEBOX_INTERVAL, SITE_CRITERION, SITE_PLACEMENT

__all__ = ["AXLEBOX_INTERVAL", "SITE_CRITERION", "SITE_PLACEMENT"]
