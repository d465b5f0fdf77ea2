// The certificate of any model's run.
#import "parts.typ": *
#show: sheet

#for it in content.sections { section(it) }
