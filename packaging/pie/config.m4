dnl PIE and phpize build here rather than at the top, where configure would overwrite the project's Makefile.

PHP_ARG_ENABLE([ferrotype], [whether to enable Ferrotype], [AS_HELP_STRING([--enable-ferrotype], [Enable Ferrotype])], [yes])

if test "$PHP_FERROTYPE" != no; then
  AC_PATH_PROG([CARGO], [cargo], [], [$PATH:$HOME/.cargo/bin])
  AC_PATH_PROG([CMAKE], [cmake])
  AC_PATH_PROG([NASM], [nasm])
  if test -z "$CARGO" || test -z "$CMAKE" || test -z "$NASM"; then
    AC_MSG_ERROR([Ferrotype needs Rust, CMake, NASM and libclang; see docs/install.md])
  fi

  PHP_MODULES="$PHP_MODULES \$(phplibdir)/ferrotype.so"
  FERROTYPE_PHP_CONFIG=$(command -v "$PHP_CONFIG")
  PHP_SUBST([CARGO])
  PHP_SUBST([FERROTYPE_PHP_CONFIG])
  PHP_ADD_MAKEFILE_FRAGMENT([$abs_srcdir/Makefile.frag], [$abs_srcdir], [$abs_builddir])
fi
