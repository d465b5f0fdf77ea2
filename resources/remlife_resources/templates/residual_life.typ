// The residual-life certificate.
#import "parts.typ": *
#show: sheet

#for it in content.sections { section(it) }
