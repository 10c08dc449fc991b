;;; Prints what Eglot marks in notes.txt, takes its preferred fix, and saves.  -*- lexical-binding: t -*-

(package-initialize)
(require 'eglot)

(prefer-coding-system 'utf-8)
(setq eglot-sync-connect t
      eglot-send-changes-idle-time 0)
(add-to-list 'eglot-server-programs '(text-mode "nearmiss" "lsp"))

(defun nearmiss-test-await (condition)
  (with-timeout (20 (error "Timed out"))
    (while (not (funcall condition))
      (accept-process-output nil 0.05))))

(find-file "notes.txt")
(apply #'eglot (eglot--guess-contact))
(flymake-start)
(nearmiss-test-await #'flymake-diagnostics)

(let* ((diagnostic (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg diagnostic))
       (end (flymake-diagnostic-end diagnostic))
       ;; As if asked from the keyboard, and answered with the default.
       (last-nonmenu-event ?x)
       (completing-read-function (lambda (&rest arguments) (nth 6 arguments))))
  (princ (format "marked: %s\n" (buffer-substring-no-properties start end)))
  (eglot-code-actions start end "quickfix" t))

(save-buffer)
(nearmiss-test-await (lambda () (not (flymake-diagnostics))))
(eglot-shutdown (eglot-current-server))
