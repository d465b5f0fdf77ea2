// The short record of a hook, chain or rope.
#import "parts.typ": *
#show: sheet

#for it in content.sections { section(it) }
