// An asset's history dossier.
#import "parts.typ": *
#show: sheet

#for it in content.sections { section(it) }
