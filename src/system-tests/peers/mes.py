"""An MES for the tests: zeep, which knows Archivar only from its WSDL.

It reads one JSON call a line and answers each with a line that begins with "= ".
"""

import json
import sys

import requests
import zeep


def plain(value):
    return value.decode() if isinstance(value, bytes) else value.isoformat()


def main(wsdl, user, password):
    session = requests.Session()
    session.trust_env = False
    service = zeep.Client(wsdl, transport=zeep.Transport(session=session)).service
    session.auth = (user, password)
    for line in sys.stdin:
        call = json.loads(line)
        try:
            answer = zeep.helpers.serialize_object(service[call.pop("do")](**call))
        except zeep.exceptions.Fault as fault:
            reason = fault.detail.findtext(".//{urn:archivar:soap:1}reason")
            answer = {"fault": reason, "detail": fault.message}
        print("=", json.dumps(answer, default=plain), flush=True)


main(*sys.argv[1:])
