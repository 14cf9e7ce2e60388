"""A draft of mail for one student. It has no sender and no date: the lecturer's mail program adds those."""

import hashlib
import re
from email.message import EmailMessage
from email.policy import SMTP

from freebody.keys.model import Key, StudentKey
from freebody.messages import Language, Message, message

_MAILBOX = re.compile(r"[A-Za-z0-9!#$%&'*+/=^_`{|}~-]+(\.[A-Za-z0-9!#$%&'*+/=^_`{|}~-]+)*")
_DOMAIN = re.compile(r"[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+")
_LONGEST_ADDRESS = 254


def stated_address(student: StudentKey) -> str:
    """A class list may have addresses for ids or user names."""
    return student.email or next((name for name in (student.id, student.username) if "@" in name), "")


def plain_address(text: str) -> str | None:
    """As a header spells it. None unless the text is one address and nothing else."""
    mailbox, _, domain = text.rpartition("@")
    try:
        domain = domain.encode("idna").decode()
    except UnicodeError:
        return None
    fits = _MAILBOX.fullmatch(mailbox) and _DOMAIN.fullmatch(domain) and len(text) <= _LONGEST_ADDRESS
    return f"{mailbox}@{domain}" if fits else None


def draft(
    key: Key, student: StudentKey, address: str, pdf: bytes, file_name: str, language: Language, *, is_feedback: bool
) -> bytes:
    exam = _one_line(", ".join(filter(None, (key.course, key.title))))
    if is_feedback:
        subject = message("{exam}: your marks", exam=exam)
        text = message("Your marks are attached, with the reasons and the worked solution of your own paper.")
    else:
        subject = message("{exam}: your paper", exam=exam)
        text = message("Your paper is attached. It was made for you, so please do not pass it on.")
    mail = EmailMessage(policy=SMTP)
    # With this header a mail program opens the file as a message to send, not as one received.
    mail["X-Unsent"] = "1"
    mail["To"] = address
    # `=?` would start an encoded word, which could hide a line break.
    mail["Subject"] = _one_line(language.say(subject)).replace("=?", "= ?")
    mail.set_content(f"{language.say(_greeting(student))}\n\n{language.say(text)}\n", cte="quoted-printable")
    mail.add_attachment(pdf, maintype="application", subtype="pdf", filename=file_name)
    mail.set_boundary(f"=_{hashlib.sha256(pdf).hexdigest()[:32]}")
    return mail.as_bytes()


def _greeting(student: StudentKey) -> Message:
    return message("Hello {name},", name=_one_line(student.name)) if student.name else message("Hello,")


def _one_line(text: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())
