# "make build/NAME.html" makes a web page of NAME.pillar.

HTMLTEMPLATE = templates/page.html.template

# Older tutorials ask for book-result/NAME.html.
OUTPUTDIRECTORY = $(if $(filter book-result/%,$(MAKECMDGOALS)),book-result,build)
PILLAR ?= $(firstword $(wildcard ./pillar node_modules/.bin/pillar) pillar)
PAGES = $(patsubst %.pillar,$(OUTPUTDIRECTORY)/%.html,$(wildcard *.pillar))
# This file is named after the template, so that choosing another makes the pages again.
CHOICE = $(OUTPUTDIRECTORY)/.template-$(subst /,-,$(HTMLTEMPLATE))
quoted = '$(subst ','\'',$1)'

.PHONY: all html clean help

all html: $(PAGES)

$(OUTPUTDIRECTORY)/%.html: %.pillar Makefile $(CHOICE) $(wildcard pillar.conf)
	$(PILLAR) export --to=html --template=$(call quoted,$(HTMLTEMPLATE)) --outputDirectory=$(OUTPUTDIRECTORY) \
	  --outputFile=$(call quoted,$*.html) --depfile=$(call quoted,$@.d) $(call quoted,./$<)

$(CHOICE):
	@mkdir -p $(@D) && rm -f $(@D)/.template-* && touch $(call quoted,$@)

clean:
	rm -rf build book-result _result

help:
	@echo 'make build/NAME.html   make a page of NAME.pillar'
	@echo 'make html              make a page of each Pillar file in this folder'
	@echo 'make clean             remove all that was made'

# What each page was made from: included files, figures and the template.
-include $(wildcard $(addsuffix .d,$(PAGES) $(MAKECMDGOALS)))
