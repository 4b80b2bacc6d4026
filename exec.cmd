@rem The npm scripts use the POSIX shell's exec, so that signals reach Node. This stands in for it under cmd.exe.
@%*
