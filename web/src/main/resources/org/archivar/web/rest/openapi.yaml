openapi: 3.0.3
info:
  title: Archivar
  version: '1'
  description: |
    The REST interface of the process historian.

    Times and durations are ISO 8601, and answers are in UTC. A range includes its start and not its end.
    A parameter that a route does not have is refused.

    Wherever an archive is read, `alias:A1` names one of a remote. If that is away and nothing else was asked, the status is 502.

    `x-role` is the least role that a route needs. Each of viewer, operator, engineer and admin includes those before it.

    `x-exact` describes an answer more exactly: its `properties` add to those beside it, and its other keywords replace them.
    Generators ignore it, so the types of a generated client stay the same.
servers:
  - {url: /archivar/api/v1}
security:
  - {basic: []}
  - {token: []}
tags:
  - {name: archives, description: 'Starting and stopping, and lots.'}
  - {name: history, description: Samples and figures.}
  - {name: values, description: The process image.}
  - {name: exchange, description: Files in and out.}
  - {name: jobs, description: 'Long work, which goes on after a restart.'}
  - {name: configuration, description: The document and its parts.}
  - {name: connections, description: PLCs.}
  - {name: access, description: Logins.}
  - {name: operation, description: How the server is doing.}
paths:
  /archives:
    get:
      operationId: listArchives
      tags: [archives]
      summary: All archives
      description: Those of remotes come last. A remote that is away has one entry in their place.
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/group'}
        - {name: brief, in: query, schema: {type: boolean}, description: Leaves the lists of variables empty.}
        - {name: local, in: query, schema: {type: boolean}, description: Asks no remote.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Archive'}}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: getArchive
      tags: [archives]
      summary: One archive
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/start:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: startArchive
      tags: [archives]
      summary: Start an archive, with a lot if one is named
      description: Starting what runs changes nothing.
      x-role: operator
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Start'}
            example: {lot: 2025-117, attributes: {order: '4711'}}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/lot:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    put:
      operationId: setLotAttributes
      tags: [archives]
      summary: Add attributes to the running lot
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LotAttributes'}
            example: {attributes: {result: passed}}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/sample:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: recordSample
      tags: [archives]
      summary: Record the current values now
      x-role: operator
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/rollover:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: rolloverArchive
      tags: [archives]
      summary: Close the open cycle
      x-role: operator
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/stop:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: stopArchive
      tags: [archives]
      summary: Stop an archive and end its lot
      description: It answers when the samples are on the disk.
      x-role: operator
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Archive'}}
        default: {$ref: '#/components/responses/Problem'}
  /lots:
    get:
      operationId: listLots
      tags: [archives]
      summary: Lots, oldest first
      description: A page has 1,000 by default, and 100,000 at most.
      x-role: viewer
      parameters:
        - {name: archive, in: query, schema: {type: array, items: {type: string}}, description: 'The ids of archives, or alias:* for those of a remote. By default all, on all remotes too.'}
        - {name: name, in: query, schema: {type: array, items: {type: string}}, description: The names of lots. A * stands for any text.}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/LotPage'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/cycles:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: listCycles
      tags: [archives]
      summary: The cycles of an archive
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/CyclePage'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/samples:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: readSamples
      tags: [history]
      summary: Samples, by time
      description: A page has 10,000 by default, and 1,000,000 at most.
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SamplePage'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: writeSamples
      tags: [history]
      summary: Store samples, all or none
      description: It answers when they are on the disk, and is safe to repeat.
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: '#/components/schemas/NewSample'}}
            example: [{variable: Oven.Temp, time: '2025-10-01T06:00:00Z', value: 181.5}]
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Stored'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/aggregates:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: readAggregates
      tags: [history]
      summary: Figures per interval or lot
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/interval'}
        - {$ref: '#/components/parameters/points'}
        - {$ref: '#/components/parameters/stepped'}
        - {$ref: '#/components/parameters/treatUncertainAsBad'}
        - {$ref: '#/components/parameters/percentGood'}
        - {$ref: '#/components/parameters/percentBad'}
        - {$ref: '#/components/parameters/slopedExtrapolation'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SamplePage'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/corrections:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: correctSamples
      tags: [history]
      summary: Change, insert, delete or annotate samples
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Correction'}
            example: {reason: Meter read wrongly, changes: [{action: change, variable: Meter, time: '2025-10-01T06:00:00Z', was: 50, value: 55}]}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Corrected'}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: readCorrections
      tags: [history]
      summary: The corrections of a variable at a time, oldest first
      x-role: viewer
      parameters:
        - {name: variable, in: query, required: true, schema: {type: string}, description: Its name.}
        - {name: time, in: query, required: true, schema: {type: string}, description: 'The time of the sample, in ISO 8601.'}
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/AuditEntry'}
                x-exact: {items: {$ref: '#/components/schemas/CorrectionEntry'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/annotations:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: readAnnotations
      tags: [history]
      summary: Notes on samples
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AnnotationPage'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/history:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    delete:
      operationId: purgeHistory
      tags: [history]
      summary: Delete for good the history of a removed archive
      x-role: engineer
      parameters:
        - {name: variable, in: query, schema: {type: string}, description: 'Only that of this variable, which has left the archive.'}
      responses:
        '204': {description: 'Done. The header Archivar-Warning tells if copies may remain in an offload or a mirror.'}
        default: {$ref: '#/components/responses/Problem'}
  /values:
    get:
      operationId: readValues
      tags: [values]
      summary: Current values
      x-role: viewer
      parameters:
        - {name: variable, in: query, schema: {type: array, items: {type: string}}, description: Names. By default all.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Sample'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: writeValues
      tags: [values]
      summary: Set internal variables, or write to PLCs
      description: Writing to a PLC needs the role engineer.
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: '#/components/schemas/NewValue'}}
            example: [{variable: Lot, value: 2025-117}]
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Sample'}}}
        default: {$ref: '#/components/responses/Problem'}
  /live:
    get:
      operationId: followValues
      tags: [values]
      summary: Current values as server-sent events
      description: 'The data of each event is a Sample: first all current ones, then the newest of each changed variable every 100 ms. An event named problem tells
        why the stream ends.'
      x-role: viewer
      parameters:
        - {name: variable, in: query, schema: {type: array, items: {type: string}}, description: Names. By default all.}
      responses:
        '200':
          description: The answer.
          content:
            text/event-stream: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/export:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: streamExport
      tags: [exchange]
      summary: A query as a file
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/interval'}
        - {$ref: '#/components/parameters/points'}
        - {$ref: '#/components/parameters/stepped'}
        - {$ref: '#/components/parameters/treatUncertainAsBad'}
        - {$ref: '#/components/parameters/percentGood'}
        - {$ref: '#/components/parameters/percentBad'}
        - {$ref: '#/components/parameters/slopedExtrapolation'}
        - {$ref: '#/components/parameters/format'}
        - {$ref: '#/components/parameters/separator'}
        - {$ref: '#/components/parameters/decimalComma'}
        - {$ref: '#/components/parameters/decimals'}
        - {$ref: '#/components/parameters/encoding'}
        - {$ref: '#/components/parameters/layout'}
        - {$ref: '#/components/parameters/columns'}
        - {$ref: '#/components/parameters/fileName'}
        - {$ref: '#/components/parameters/nameFrom'}
        - {$ref: '#/components/parameters/postfix'}
      responses:
        '200':
          description: The file.
          content:
            '*/*': {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: exportArchive
      tags: [exchange]
      summary: A query as a file, written by a job
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/interval'}
        - {$ref: '#/components/parameters/points'}
        - {$ref: '#/components/parameters/stepped'}
        - {$ref: '#/components/parameters/treatUncertainAsBad'}
        - {$ref: '#/components/parameters/percentGood'}
        - {$ref: '#/components/parameters/percentBad'}
        - {$ref: '#/components/parameters/slopedExtrapolation'}
        - {$ref: '#/components/parameters/format'}
        - {$ref: '#/components/parameters/separator'}
        - {$ref: '#/components/parameters/decimalComma'}
        - {$ref: '#/components/parameters/decimals'}
        - {$ref: '#/components/parameters/encoding'}
        - {$ref: '#/components/parameters/layout'}
        - {$ref: '#/components/parameters/columns'}
        - {$ref: '#/components/parameters/fileName'}
        - {$ref: '#/components/parameters/nameFrom'}
        - {$ref: '#/components/parameters/postfix'}
      responses:
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/export/sql:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: exportToSql
      tags: [exchange]
      summary: A query into the tables of a database, by a job
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/interval'}
        - {$ref: '#/components/parameters/points'}
        - {$ref: '#/components/parameters/stepped'}
        - {$ref: '#/components/parameters/treatUncertainAsBad'}
        - {$ref: '#/components/parameters/percentGood'}
        - {$ref: '#/components/parameters/percentBad'}
        - {$ref: '#/components/parameters/slopedExtrapolation'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SqlTarget'}
            example: {url: 'jdbc:postgresql://127.0.0.1/reports', user: archivar}
      responses:
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /exports/run:
    post:
      operationId: runSavedExport
      tags: [exchange]
      summary: Run a saved export
      x-role: operator
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/import:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: importFile
      tags: [exchange]
      summary: Import a CSV file, a workbook or an export
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/dryRun'}
        - {name: create, in: query, schema: {type: boolean}, description: Makes the missing variables. It needs the role engineer.}
        - {name: skipBad, in: query, schema: {type: boolean}, description: 'Stores the good cells, and counts the others.'}
        - {name: async, in: query, schema: {type: boolean}, description: Stores as a job.}
        - {name: lotColumn, in: query, schema: {type: string}, description: The column that names the lot of each row.}
        - {name: timeColumn, in: query, schema: {type: array, items: {type: string}}, description: 'The column of the time, or two for a date and a time of day.'}
        - {name: ignore, in: query, schema: {type: array, items: {type: string}}, description: Columns to leave out.}
        - {name: variable, in: query, schema: {type: string}, description: The variable of a table with one column of values.}
        - {name: dateOrder, in: query, schema: {type: string, enum: [dmy, mdy]}, description: For dates such as 01/02/2025.}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}, description: 'For numbers such as 1,234.'}
        - {name: timeUnit, in: query, schema: {type: string, enum: [seconds, millis, excel]}, description: For times that are numbers.}
        - {name: repeatedHour, in: query, schema: {type: string, enum: [first, second]}, description: For the hour that autumn repeats.}
        - {name: encoding, in: query, schema: {type: string}, description: A code page such as windows-1251.}
        - {name: sheet, in: query, schema: {type: string}, description: The one sheet to read.}
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Imported'}}
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /export-1.xsd:
    get:
      operationId: getExportSchema
      tags: [exchange]
      summary: The schema of the XML export
      x-role: viewer
      responses:
        '200':
          description: The file.
          content:
            application/xml: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs:
    get:
      operationId: listJobs
      tags: [jobs]
      summary: All jobs, newest first
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Job'}}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}:
    parameters:
      - {$ref: '#/components/parameters/jobId'}
    get:
      operationId: getJob
      tags: [jobs]
      summary: One job
      x-role: viewer
      responses:
        '200':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteJob
      tags: [jobs]
      summary: Remove a job and its file
      x-role: operator
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/file:
    parameters:
      - {$ref: '#/components/parameters/jobId'}
    get:
      operationId: downloadExport
      tags: [jobs]
      summary: The file of a completed export
      x-role: operator
      responses:
        '200':
          description: The file.
          content:
            '*/*': {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/stop:
    parameters:
      - {$ref: '#/components/parameters/jobId'}
    post:
      operationId: stopJob
      tags: [jobs]
      summary: Stop a job
      x-role: operator
      responses:
        '200':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/resume:
    parameters:
      - {$ref: '#/components/parameters/jobId'}
    post:
      operationId: resumeJob
      tags: [jobs]
      summary: Go on with a stopped or failed job
      x-role: operator
      responses:
        '200':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/reindex:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: reindexArchive
      tags: [jobs]
      summary: Read the lots anew from the files
      x-role: operator
      responses:
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/recompute:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: recomputeArchive
      tags: [jobs]
      summary: Compute an aggregation archive again
      x-role: engineer
      parameters:
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
      responses:
        '202':
          description: The job.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Job'}}
        default: {$ref: '#/components/responses/Problem'}
  /config:
    get:
      operationId: getConfiguration
      tags: [configuration]
      summary: The document, without secrets
      x-role: viewer
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [json, yaml, xml]}, description: 'By default what Accept asks for, or json.'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
            application/yaml: {schema: {type: string}}
            application/xml: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: mergeConfiguration
      tags: [configuration]
      summary: Merge a document by name or id, all or nothing
      description: It may also be YAML or XML. Folders, databases and webhooks need the role admin.
      x-role: engineer
      parameters:
        - {$ref: '#/components/parameters/dryRun'}
        - {name: details, in: query, schema: {type: boolean}, description: Also each entry before and after.}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Document'}
            example: {variables: [{name: Lot, type: STRING}]}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /config-1.schema.json:
    get:
      operationId: getConfigurationSchema
      tags: [configuration]
      summary: The JSON Schema of the document
      x-role: viewer
      responses:
        '200':
          description: The file.
          content:
            '*/*': {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /config-1.xsd:
    get:
      operationId: getConfigurationXsd
      tags: [configuration]
      summary: Its XML schema
      x-role: viewer
      responses:
        '200':
          description: The file.
          content:
            '*/*': {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /config/connections:
    delete:
      operationId: removeConnection
      tags: [configuration]
      summary: Remove a connection
      x-role: engineer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
        - {$ref: '#/components/parameters/dryRun'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getConnectionSettings
      tags: [configuration]
      summary: The settings of one connection
      x-role: viewer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
  /config/variables:
    delete:
      operationId: removeVariable
      tags: [configuration]
      summary: Remove a variable, and keep its history
      x-role: engineer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
        - {$ref: '#/components/parameters/dryRun'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getVariableSettings
      tags: [configuration]
      summary: The settings of one variable
      x-role: viewer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
  /config/archives:
    delete:
      operationId: removeArchive
      tags: [configuration]
      summary: Remove an archive, and keep its history
      x-role: engineer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its id.}
        - {$ref: '#/components/parameters/dryRun'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getArchiveSettings
      tags: [configuration]
      summary: The settings of one archive
      x-role: viewer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its id.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
  /config/remotes:
    delete:
      operationId: removeRemote
      tags: [configuration]
      summary: Remove a remote
      x-role: admin
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its alias.}
        - {$ref: '#/components/parameters/dryRun'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getRemoteSettings
      tags: [configuration]
      summary: The settings of one remote
      x-role: viewer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its alias.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
  /remotes:
    get:
      operationId: listRemotes
      tags: [archives]
      summary: The other nodes, with their archives and variables
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Remote'}}}
        default: {$ref: '#/components/responses/Problem'}
  /remote-queries/1:
    post:
      operationId: answerNode
      tags: [history]
      summary: Answer a node that has this one as a remote
      description: Only for Archivar nodes. Other clients have the routes of the archives.
      x-role: viewer
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
      responses:
        '200':
          description: Zero bytes while the node is at work, then the gzipped reply.
          content:
            application/octet-stream: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/cascade:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    post:
      operationId: applyTemplate
      tags: [configuration]
      summary: Put a cascade of aggregation archives on an archive
      x-role: engineer
      parameters:
        - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Cascade'}
            example: {template: Default}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /profiles:
    get:
      operationId: listProfiles
      tags: [configuration]
      summary: All profiles, as a document
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: putProfile
      tags: [configuration]
      summary: Save a profile, or a document of them
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Document'}
            example: {name: yesterday, period: P1D, completed: true}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeProfile
      tags: [configuration]
      summary: Remove a profile
      x-role: operator
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /templates:
    get:
      operationId: listTemplates
      tags: [configuration]
      summary: All templates, as a document
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: putTemplate
      tags: [configuration]
      summary: Save a template, or a document of them
      x-role: engineer
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Document'}
            example: {name: Shifts, functions: [sum], levels: [{interval: PT8H, cycle: P1M}]}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeTemplate
      tags: [configuration]
      summary: Remove a template
      x-role: engineer
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /exports:
    get:
      operationId: listSavedExports
      tags: [configuration]
      summary: All saved exports, as a document
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: putSavedExport
      tags: [configuration]
      summary: Save an export, or a document of them
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Document'}
            example: {name: night, archive: L1, last: P1D, schedule: P1D}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeSavedExport
      tags: [configuration]
      summary: Remove a saved export
      x-role: operator
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /variables:
    get:
      operationId: exportVariables
      tags: [configuration]
      summary: The variables as a list file
      x-role: viewer
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [csv, xml, dbf]}, description: By default csv.}
        - {name: filter, in: query, schema: {type: array, items: {type: string}}, description: 'Patterns of names, with * and ?.'}
      responses:
        '200':
          description: The file.
          content:
            '*/*': {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: importVariables
      tags: [configuration]
      summary: Import a variable list
      x-role: engineer
      parameters:
        - {name: encoding, in: query, schema: {type: string}, description: A code page such as windows-1251.}
        - {name: connection, in: query, schema: {type: string}, description: For rows that name none.}
        - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections:
    get:
      operationId: listConnections
      tags: [connections]
      summary: All connections
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Connection'}}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    get:
      operationId: getConnection
      tags: [connections]
      summary: One connection
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/start:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: startConnection
      tags: [connections]
      summary: Connect
      x-role: operator
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/stop:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: stopConnection
      tags: [connections]
      summary: Disconnect
      x-role: operator
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/enable-writes:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: enableWrites
      tags: [connections]
      summary: Allow writes again
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/disable-writes:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: disableWrites
      tags: [connections]
      summary: Refuse writes
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/hardware:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: useHardware
      tags: [connections]
      summary: End the simulation
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/static:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: simulateStatic
      tags: [connections]
      summary: Simulate values that stay
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/counting:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: simulateCounting
      tags: [connections]
      summary: Simulate values that count
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/programmed:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: simulateProgrammed
      tags: [connections]
      summary: Simulate as each variable says
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Connection'}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/nodes:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    get:
      operationId: browse
      tags: [connections]
      summary: The nodes below one in the PLC
      x-role: engineer
      parameters:
        - {name: parent, in: query, schema: {type: string}, description: Its address. By default the root.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Node'}}}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/symbols:
    parameters:
      - {$ref: '#/components/parameters/connectionName'}
    post:
      operationId: importSymbols
      tags: [connections]
      summary: Make variables from a symbol file, or without one from the PLC
      x-role: engineer
      parameters:
        - {name: filter, in: query, schema: {type: array, items: {type: string}}, description: 'Patterns of names, with * and ?.'}
        - {name: parent, in: query, schema: {type: string}, description: Where to start in the PLC.}
        - {name: addressPrefix, in: query, schema: {type: string}, description: What goes before the paths of a CODESYS V2.3 file.}
        - {name: removeObsolete, in: query, schema: {type: boolean}, description: Removes variables whose symbols are gone.}
        - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Symbols'}}
        default: {$ref: '#/components/responses/Problem'}
  /discover:
    get:
      operationId: discover
      tags: [connections]
      summary: The endpoints of OPC UA servers
      x-role: engineer
      parameters:
        - {name: url, in: query, required: true, schema: {type: array, items: {type: string}}, description: 1 to 16 hosts or opc.tcp URLs.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Host'}}}
        default: {$ref: '#/components/responses/Problem'}
  /certificates:
    get:
      operationId: listCertificates
      tags: [connections]
      summary: The OPC UA trust list
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Certificate'}}}
        default: {$ref: '#/components/responses/Problem'}
  /certificates/{fingerprint}:
    parameters:
      - {$ref: '#/components/parameters/fingerprint'}
    get:
      operationId: downloadCertificate
      tags: [connections]
      summary: A certificate as DER
      x-role: engineer
      responses:
        '200':
          description: The file.
          content:
            application/pkix-cert: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeCertificate
      tags: [connections]
      summary: Forget a certificate
      x-role: admin
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /certificates/{fingerprint}/trust:
    parameters:
      - {$ref: '#/components/parameters/fingerprint'}
    post:
      operationId: trustCertificate
      tags: [connections]
      summary: Trust a certificate that a server has shown
      x-role: admin
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Certificate'}}
        default: {$ref: '#/components/responses/Problem'}
  /users:
    get:
      operationId: listUsers
      tags: [access]
      summary: All users
      x-role: admin
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/User'}}}
        default: {$ref: '#/components/responses/Problem'}
  /users/{name}:
    parameters:
      - {$ref: '#/components/parameters/userName'}
    put:
      operationId: putUser
      tags: [access]
      summary: Create or change a user
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/UserSettings'}
            example: {role: viewer}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/User'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteUser
      tags: [access]
      summary: Remove a user
      x-role: admin
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /tokens:
    get:
      operationId: listTokens
      tags: [access]
      summary: All tokens
      x-role: admin
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Token'}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createToken
      tags: [access]
      summary: Make a bearer token
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewToken'}
            example: {name: mes, role: operator}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Secret'}}
        default: {$ref: '#/components/responses/Problem'}
  /tokens/{name}:
    parameters:
      - {$ref: '#/components/parameters/tokenName'}
    delete:
      operationId: revokeToken
      tags: [access]
      summary: Revoke a token
      x-role: admin
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /session:
    get:
      operationId: getSession
      tags: [access]
      summary: Who is calling
      x-role: none
      security: [{}, {basic: []}, {token: []}]
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Session'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: openSession
      tags: [access]
      summary: Begin a session for a browser, as a cookie
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Session'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: closeSession
      tags: [access]
      summary: End it
      x-role: viewer
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /health:
    get:
      operationId: getHealth
      tags: [operation]
      summary: Whether all archives can write
      x-role: none
      security: [{}, {basic: []}, {token: []}]
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Health'}}
        '503':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Health'}}
        default: {$ref: '#/components/responses/Problem'}
  /metrics:
    get:
      operationId: getMetrics
      tags: [operation]
      summary: Metrics for Prometheus
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            text/plain: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /events:
    get:
      operationId: listEvents
      tags: [operation]
      summary: The event log, newest first
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/EventPage'}}
        default: {$ref: '#/components/responses/Problem'}
  /audit:
    get:
      operationId: listAudit
      tags: [operation]
      summary: The audit trail, newest first
      x-role: engineer
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AuditPage'}}
        default: {$ref: '#/components/responses/Problem'}
  /audit/verify:
    get:
      operationId: verifyAudit
      tags: [operation]
      summary: Check the hashes of the audit trail
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AuditCheck'}}
        default: {$ref: '#/components/responses/Problem'}
  /clock/confirm:
    post:
      operationId: confirmClock
      tags: [operation]
      summary: Let retention go on after a jump of the clock
      x-role: engineer
      responses:
        '204': {description: Done.}
        default: {$ref: '#/components/responses/Problem'}
  /backup:
    get:
      operationId: backUp
      tags: [operation]
      summary: A backup of the data folder
      x-role: admin
      responses:
        '200':
          description: The file.
          content:
            application/zip: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.json:
    get:
      operationId: getOpenApi
      tags: [operation]
      summary: This document as JSON
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: object, additionalProperties: true}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.yaml:
    get:
      operationId: getOpenApiYaml
      tags: [operation]
      summary: This document as YAML
      x-role: viewer
      responses:
        '200':
          description: The file.
          content:
            application/yaml: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/usage:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: getUsage
      tags: [archives]
      summary: How much an archive holds
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Usage'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/count:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: countSamples
      tags: [history]
      summary: How many samples a query has
      x-role: viewer
      parameters:
        - {$ref: '#/components/parameters/variable'}
        - {$ref: '#/components/parameters/function'}
        - {$ref: '#/components/parameters/statusSet'}
        - {$ref: '#/components/parameters/statusClear'}
        - {$ref: '#/components/parameters/minValue'}
        - {$ref: '#/components/parameters/maxValue'}
        - {$ref: '#/components/parameters/sort'}
        - {$ref: '#/components/parameters/relative'}
        - {$ref: '#/components/parameters/original'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/last'}
        - {$ref: '#/components/parameters/since'}
        - {$ref: '#/components/parameters/period'}
        - {$ref: '#/components/parameters/completed'}
        - {$ref: '#/components/parameters/resize'}
        - {$ref: '#/components/parameters/shift'}
        - {$ref: '#/components/parameters/lot'}
        - {$ref: '#/components/parameters/lotFrom'}
        - {$ref: '#/components/parameters/lotArchive'}
        - {$ref: '#/components/parameters/attribute'}
        - {$ref: '#/components/parameters/lotState'}
        - {$ref: '#/components/parameters/lastLots'}
        - {$ref: '#/components/parameters/relation'}
        - {$ref: '#/components/parameters/merge'}
        - {$ref: '#/components/parameters/zone'}
        - {$ref: '#/components/parameters/group'}
        - {$ref: '#/components/parameters/profile'}
        - {$ref: '#/components/parameters/readBack'}
        - {$ref: '#/components/parameters/mask'}
        - {$ref: '#/components/parameters/bounds'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Count'}}
        default: {$ref: '#/components/responses/Problem'}
  /archives/{id}/states:
    parameters:
      - {$ref: '#/components/parameters/archiveId'}
    get:
      operationId: readStates
      tags: [history]
      summary: The changes of state, thinned out for a chart
      x-role: viewer
      parameters:
        - {name: variable, in: query, required: true, schema: {type: string}, description: Its name.}
        - {name: from, in: query, required: true, schema: {type: string}, description: 'The start, whose state comes first.'}
        - {name: to, in: query, required: true, schema: {type: string}, description: The end.}
        - {name: points, in: query, schema: {type: integer, format: int32}, description: 'About how many samples the answer has at most. By default 2,000.'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SamplePage'}}
        default: {$ref: '#/components/responses/Problem'}
  /views:
    get:
      operationId: listViews
      tags: [configuration]
      summary: All saved views of the console, as a document
      x-role: viewer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Document'}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: putView
      tags: [configuration]
      summary: Save a view, or a document of them
      x-role: operator
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Document'}
            example: {name: Oven, address: 'trend?c=A1:Oven.Temp'}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeView
      tags: [configuration]
      summary: Remove a view
      x-role: operator
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, description: Its name.}
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Changes'}}
        default: {$ref: '#/components/responses/Problem'}
  /config/archive-ids:
    get:
      operationId: listArchiveIds
      tags: [configuration]
      summary: The ids that are taken, also by the history of removed archives
      x-role: engineer
      responses:
        '200':
          description: The answer.
          content:
            application/json: {schema: {type: array, items: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    token: {type: http, scheme: bearer}
  responses:
    Problem:
      description: A refusal or a failure.
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}
  parameters:
    from:
      name: from
      in: query
      schema: {type: string}
      description: The start, in ISO 8601. Without an offset, it is in the zone.
    to:
      name: to
      in: query
      schema: {type: string}
      description: The end, which is not included.
    last:
      name: last
      in: query
      schema: {type: string}
      description: A duration up to now, such as PT10M.
    since:
      name: since
      in: query
      schema: {type: string}
      description: 'From the latest such time up to now: 23:00, 5T06:00 or 10-05T06:00.'
    period:
      name: period
      in: query
      schema: {type: string, enum: [PT15M, PT30M, PT1H, P1D, P1W, P2W, P1M, P1Y]}
      description: The one that holds now.
    completed:
      name: completed
      in: query
      schema: {type: boolean}
      description: The period before it.
    resize:
      name: resize
      in: query
      schema: {type: string}
      description: A duration that moves the end of the period.
    shift:
      name: shift
      in: query
      schema: {type: string}
      description: A duration that moves both its ends.
    zone:
      name: zone
      in: query
      schema: {type: string}
      description: Such as Europe/Berlin. By default that of the archive.
    group:
      name: group
      in: query
      schema: {type: string}
      description: Only archives in this equipment group.
    profile:
      name: profile
      in: query
      schema: {type: string}
      description: A saved filter. Parameters beside it win.
    readBack:
      name: readBack
      in: query
      schema: {type: boolean}
      description: Also the files in the read-back folder.
    lot:
      name: lot
      in: query
      schema: {type: array, items: {type: string}}
      description: The names of lots. A * stands for any text.
    lotFrom:
      name: lotFrom
      in: query
      schema: {type: string}
      description: The lot whose name this variable has now.
    lotArchive:
      name: lotArchive
      in: query
      schema: {type: array, items: {type: string}}
      description: The archives whose lots are meant.
    attribute:
      name: attribute
      in: query
      schema: {type: array, items: {type: string}}
      description: Lots with this attribute, as in order=47*.
    lotState:
      name: lotState
      in: query
      schema: {type: string, enum: [both, running, completed]}
      description: Only such lots.
    lastLots:
      name: lastLots
      in: query
      schema: {type: integer, format: int32}
      description: The last so many lots.
    relation:
      name: relation
      in: query
      schema: {type: string, enum: [overlap, inside, start-before, end-after, clip]}
      description: How a lot lies to the time filter.
    merge:
      name: merge
      in: query
      schema: {type: boolean}
      description: Lots of one name as one.
    variable:
      name: variable
      in: query
      schema: {type: array, items: {type: string}}
      description: Names, or patterns with * and ?. By default all.
    function:
      name: function
      in: query
      schema: {type: array, items: {type: string}}
      description: Such as avg, min, max, sum, count, consumption, trend or TimeAverage.
    statusSet:
      name: statusSet
      in: query
      schema: {type: array, items: {type: string}}
      description: Status bits that must be set.
    statusClear:
      name: statusClear
      in: query
      schema: {type: array, items: {type: string}}
      description: Status bits that must be clear.
    minValue:
      name: minValue
      in: query
      schema: {type: string}
      description: The lowest number.
    maxValue:
      name: maxValue
      in: query
      schema: {type: string}
      description: The highest number.
    sort:
      name: sort
      in: query
      schema: {type: string, enum: [time, variable]}
      description: The order.
    relative:
      name: relative
      in: query
      schema: {type: boolean}
      description: Lot by lot, with offsets from their starts.
    original:
      name: original
      in: query
      schema: {type: boolean}
      description: The values as first recorded, before any correction.
    mask:
      name: mask
      in: query
      schema: {type: string}
      description: Values whose text matches this pattern.
    bounds:
      name: bounds
      in: query
      schema: {type: boolean}
      description: Also the last sample of each variable before the range.
    interval:
      name: interval
      in: query
      schema: {type: string}
      description: An ISO 8601 duration. Without it, the range or each lot is one interval.
    points:
      name: points
      in: query
      schema: {type: integer, format: int32}
      description: How many samples a trend has at most. By default 2,000.
    stepped:
      name: stepped
      in: query
      schema: {type: boolean}
      description: A value holds until the next, instead of sloping towards it.
    treatUncertainAsBad:
      name: treatUncertainAsBad
      in: query
      schema: {type: boolean}
      description: By default true.
    percentGood:
      name: percentGood
      in: query
      schema: {type: integer, format: int32}
      description: From which share of good data a figure is good.
    percentBad:
      name: percentBad
      in: query
      schema: {type: integer, format: int32}
      description: From which share of bad data a figure is bad.
    slopedExtrapolation:
      name: slopedExtrapolation
      in: query
      schema: {type: boolean}
      description: After the last sample, go on with the last slope.
    format:
      name: format
      in: query
      schema: {type: string, enum: [csv, zenon, xml, dbf, xlsx, json, parquet]}
      description: By default csv.
    separator:
      name: separator
      in: query
      schema: {type: string}
      description: 'For csv: comma, semicolon, tab or |.'
    decimalComma:
      name: decimalComma
      in: query
      schema: {type: boolean}
      description: For csv.
    decimals:
      name: decimals
      in: query
      schema: {type: integer, format: int32}
      description: 'For csv: rounds to 0 to 17 places.'
    encoding:
      name: encoding
      in: query
      schema: {type: string, enum: [utf-8, utf-16]}
      description: For csv and zenon.
    layout:
      name: layout
      in: query
      schema: {type: string, enum: [long, wide]}
      description: For csv. A wide table has a column for each variable.
    columns:
      name: columns
      in: query
      schema: {type: string}
      description: 'For csv and dbf: some of the letters V, I, W, U, S, D and Z.'
    fileName:
      name: fileName
      in: query
      schema: {type: string}
      description: The name of the file.
    nameFrom:
      name: nameFrom
      in: query
      schema: {type: string, enum: [time, lot]}
      description: What else the file is named after.
    postfix:
      name: postfix
      in: query
      schema: {type: string}
      description: Added to that name.
    limit:
      name: limit
      in: query
      schema: {type: integer, format: int32}
      description: The size of a page.
    cursor:
      name: cursor
      in: query
      schema: {type: string}
      description: The value of next in the page before.
    dryRun:
      name: dryRun
      in: query
      schema: {type: boolean}
      description: Changes nothing, and shows what would be done.
    archiveId:
      name: id
      in: path
      required: true
      schema: {type: string}
      description: The id of the archive.
    jobId:
      name: id
      in: path
      required: true
      schema: {type: string}
      description: The id of the job.
    connectionName:
      name: name
      in: path
      required: true
      schema: {type: string}
      description: The name of the connection.
    fingerprint:
      name: fingerprint
      in: path
      required: true
      schema: {type: string}
      description: The SHA-256 of the certificate, or own for Archivar's.
    userName:
      name: name
      in: path
      required: true
      schema: {type: string}
      description: The name of the user.
    tokenName:
      name: name
      in: path
      required: true
      schema: {type: string}
      description: The name of the token.
  schemas:
    Problem:
      type: object
      description: An error by RFC 9457.
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer, format: int32}
        detail: {type: string, description: The cause and the cure.}
        errors: {type: array, items: {$ref: '#/components/schemas/Fault'}, description: Each fault of a document.}
    Fault:
      type: object
      required: [path, detail]
      properties:
        path: {type: string}
        detail: {type: string}
    Warning:
      type: object
      description: Why an answer may be incomplete.
      required: [kind, detail]
      properties:
        kind: {type: string, description: 'damaged, unreachable or pending.'}
        detail: {type: string}
    Archive:
      type: object
      description: The entry alias:* stands for a remote that is unreachable, and has only the required keys. Any other has all.
      required: [id, name, state, fault, groups, variables]
      properties:
        id: {type: string}
        name: {type: string}
        state: {type: string, enum: [running, stopped, unreachable]}
        start: {type: string, enum: [auto, manual]}
        mode: {type: string, description: How it records.}
        zone: {type: string}
        since: {type: string, format: date-time, nullable: true, description: When the run began.}
        lot: {type: string, nullable: true, description: The name of the running lot.}
        attributes: {type: object, additionalProperties: {type: string}, description: Of the running lot.}
        source: {type: string, nullable: true, description: The archive that it condenses.}
        fault: {type: string, nullable: true, description: 'Why it cannot write, or cannot be reached.'}
        groups: {type: array, items: {type: string}}
        variables: {type: array, items: {type: string}}
    Remote:
      type: object
      required: [alias, url, fault, archives, recordings, variables]
      properties:
        alias: {type: string}
        url: {type: string}
        fault: {type: string, nullable: true, description: Why it is away. Its lists are then empty.}
        archives: {type: array, items: {$ref: '#/components/schemas/Archive'}}
        recordings: {type: array, items: {$ref: '#/components/schemas/Document'}, description: 'The id, variables and recording of each archive, as they are configured.'}
        variables: {type: array, items: {$ref: '#/components/schemas/Document'}, description: The keys that describe each variable to people.}
    Start:
      type: object
      properties:
        lot: {type: string, description: The name of the lot.}
        attributes: {type: object, additionalProperties: {type: string}, description: 'Of the lot, such as its order.'}
    LotAttributes:
      type: object
      required: [attributes]
      properties:
        attributes: {type: object, additionalProperties: {type: string}}
    Sample:
      type: object
      description: A sample, a current value or a figure.
      required: [variable, time, value, status]
      properties:
        variable: {type: string}
        time: {type: string, format: date-time}
        value:
          nullable: true
          description: 'A number, a boolean or a text. 64-bit integers, times, NaN and infinities are strings. Null where there is none.'
          x-exact: {anyOf: [{type: number, nullable: true}, {type: string}, {type: boolean}]}
        status: {type: array, items: {type: string}, description: The names of the status bits that are set.}
        text: {type: string, description: 'What a current value means, by the variable''s states.'}
        function: {type: string, description: Of a figure.}
        quality: {type: string, enum: [good, uncertain, bad], description: Of a figure.}
        lot: {type: string, description: With relative.}
        lotId: {type: string, description: With relative.}
        offset: {type: string, description: 'With relative, the duration since the lot''s start.'}
    SamplePage:
      type: object
      required: [samples, next, warnings]
      properties:
        samples: {type: array, items: {$ref: '#/components/schemas/Sample'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    NewSample:
      type: object
      required: [variable, time, value]
      properties:
        variable: {type: string}
        time: {type: string, description: 'ISO 8601. Without an offset, it is in the zone of the archive.'}
        value: {nullable: true, description: 'A number, a boolean or a text. 64-bit integers, times, NaN and infinities are strings.'}
        status: {type: array, items: {type: string}, nullable: true, description: The names of the bits to set. By default SPONT.}
    NewValue:
      type: object
      required: [variable, value]
      properties:
        variable: {type: string}
        value: {nullable: true, description: 'A number, a boolean or a text. 64-bit integers, times, NaN and infinities are strings.'}
    Stored:
      type: object
      required: [stored, duplicates]
      properties:
        stored: {type: integer, format: int64}
        duplicates: {type: integer, format: int64, description: Those that were there already.}
    Lot:
      type: object
      required: [archive, archives, id, name, start, end, running, attributes]
      properties:
        archive: {type: string}
        archives: {type: array, items: {type: string}, description: 'With merge, all that have a part of it.'}
        id: {type: string, description: 'Unlike the name, it is unique and never changes.'}
        name: {type: string}
        start: {type: string, format: date-time}
        end: {type: string, format: date-time, nullable: true, description: Null while it runs.}
        running: {type: boolean}
        attributes: {type: object, additionalProperties: {type: string}}
    LotPage:
      type: object
      required: [lots, next, warnings]
      properties:
        lots: {type: array, items: {$ref: '#/components/schemas/Lot'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Cycle:
      type: object
      required: [start, end, state, samples, bytes, location, file]
      properties:
        start: {type: string, format: date-time, nullable: true}
        end: {type: string, format: date-time, nullable: true}
        state: {type: string, enum: [open, closed]}
        samples: {type: integer, format: int64}
        bytes: {type: integer, format: int64}
        location: {type: string, description: Where its samples are.}
        file: {type: string, nullable: true}
    CyclePage:
      type: object
      required: [cycles, next, warnings]
      properties:
        cycles: {type: array, items: {$ref: '#/components/schemas/Cycle'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Annotation:
      type: object
      required: [variable, time, text, user, written]
      properties:
        variable: {type: string}
        time: {type: string, format: date-time}
        text: {type: string}
        user: {type: string}
        written: {type: string, format: date-time}
    AnnotationPage:
      type: object
      required: [annotations, next, warnings]
      properties:
        annotations: {type: array, items: {$ref: '#/components/schemas/Annotation'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Correction:
      type: object
      required: [reason, changes]
      properties:
        reason: {type: string}
        changes: {type: array, items: {$ref: '#/components/schemas/SampleChange'}}
    SampleChange:
      type: object
      required: [action, variable, time]
      properties:
        action: {type: string, enum: [change, delete, insert, annotate]}
        variable: {type: string}
        time: {type: string}
        was: {nullable: true, description: The value that you have seen.}
        value: {nullable: true}
        newTime: {type: string}
        index: {type: integer, format: int32, description: 'Which of several equal samples in one millisecond, from 0.'}
        count: {type: integer, format: int32, description: How many to insert.}
        spacing: {type: string, description: The duration between inserted samples.}
        text: {type: string, description: Of an annotation.}
    Corrected:
      type: object
      required: [samples]
      properties:
        samples: {type: integer, format: int32, description: How many it has concerned.}
    CorrectionEntry:
      type: object
      description: An entry of the audit trail, with only those of its samples that were asked for.
      required: [id, time, user, action, subject, reason, before, after, hash]
      properties:
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        user: {type: string}
        action: {type: string}
        subject: {type: string}
        reason: {type: string, nullable: true}
        before: {type: array, items: {$ref: '#/components/schemas/AuditedSample'}}
        after: {type: array, items: {$ref: '#/components/schemas/AuditedSample'}}
        hash: {type: string}
    AuditedSample:
      type: object
      description: It has either a value and a status, or an annotation.
      required: [variable, time]
      properties:
        variable: {type: string}
        time: {type: string, format: date-time}
        value: {type: string, nullable: true, description: 'Always as a text, also a number.'}
        status: {type: array, items: {type: string}}
        annotation: {type: string}
    Cascade:
      type: object
      required: [template]
      properties:
        template: {type: string}
        ids: {type: array, items: {type: string}, description: Of the levels. By default the next free ones.}
        functions: {type: array, items: {type: string}, description: In place of those of the template.}
    Change:
      type: object
      required: [action, kind, name]
      properties:
        action: {type: string}
        kind: {type: string}
        name: {type: string}
        before: {nullable: true, description: With details.}
        after: {nullable: true, description: With details.}
    Changes:
      type: object
      required: [changes]
      properties:
        changes: {type: array, items: {$ref: '#/components/schemas/Change'}}
        ignoredColumns: {type: array, items: {type: string}, description: Of a variable list.}
    Job:
      type: object
      required: [id, kind, archive, state, created, samples, progress, file, message, result]
      properties:
        id: {type: string}
        kind: {type: string}
        archive: {type: string}
        state: {type: string, enum: [running, completed, failed, stopped]}
        created: {type: string, format: date-time}
        samples: {type: integer, format: int64, description: How many it has done.}
        progress: {type: number, format: double, description: From 0 to 1.}
        file: {type: string, nullable: true, description: The name of its file.}
        message: {type: string, nullable: true, description: 'Why it failed, or what it warns of.'}
        result:
          type: object
          additionalProperties: true
          nullable: true
          description: Of an import.
          x-exact: {required: [stored, duplicates], properties: {stored: {type: integer, format: int64}, duplicates: {type: integer, format: int64}}}
    Imported:
      type: object
      description: A dry run has further keys, which tell how the file was understood.
      required: [rows, stored, duplicates, samples, lots, created, skipped, faults]
      properties:
        rows: {type: integer, format: int64}
        stored: {type: integer, format: int64}
        duplicates: {type: integer, format: int64}
        samples: {type: integer, format: int64}
        lots: {type: integer, format: int32}
        created: {type: integer, format: int32, description: Variables that the archive has gained.}
        skipped: {type: integer, format: int64, description: Bad cells.}
        faults: {type: array, items: {type: string}}
      additionalProperties: true
      x-exact:
        additionalProperties: false
        properties:
          ignoredColumns: {type: array, items: {type: string}}
          ignoredSheets: {type: array, items: {type: string}}
          dryRun: {type: boolean}
          format: {type: string, description: 'csv, xlsx or export.'}
          encoding: {type: string}
          separator: {type: string}
          layout: {type: string, enum: [long, wide]}
          headerLine: {type: integer, format: int64}
          timeColumns: {type: array, items: {type: string}}
          zone: {type: string, description: Of times without an offset.}
          dateOrder: {type: string, enum: [dmy, mdy]}
          decimal: {type: string, enum: [point, comma]}
          timeUnit: {type: string, description: Of times that are numbers.}
          from: {type: string, format: date-time, nullable: true, description: The time of the earliest sample.}
          to: {type: string, format: date-time, nullable: true, description: The time of the latest sample.}
          variables: {type: array, items: {$ref: '#/components/schemas/ImportedVariable'}}
          preview: {type: array, items: {$ref: '#/components/schemas/Sample'}, description: 'The first samples, with each value as a text.'}
    ImportedVariable:
      type: object
      required: [name, type, samples, state]
      properties:
        name: {type: string}
        type: {type: string}
        samples: {type: integer, format: int64}
        state: {type: string, enum: [recorded, not-in-archive, new]}
    SqlTarget:
      type: object
      properties:
        url: {type: string, description: A JDBC URL.}
        user: {type: string}
        password: {type: string}
        dataSource: {type: string, description: 'A JNDI name, in place of the URL.'}
        tablePrefix: {type: string}
    Connection:
      type: object
      required: [name, driver, state, mode, writes, error, skew, variables, faults, statistics]
      properties:
        name: {type: string}
        driver: {type: string}
        state: {type: string, enum: [connected, starting, reconnecting, stopped]}
        mode: {type: string, enum: [hardware, static, counting, programmed]}
        writes: {type: boolean}
        error: {type: string, nullable: true}
        skew: {type: string, nullable: true, description: How far the clock of the PLC is ahead.}
        variables: {type: integer, format: int32}
        faults: {type: array, items: {$ref: '#/components/schemas/AddressFault'}}
        pair: {$ref: '#/components/schemas/Pair'}
        statistics: {$ref: '#/components/schemas/Statistics'}
    AddressFault:
      type: object
      required: [address, detail]
      properties:
        address: {type: string}
        detail: {type: string}
    Pair:
      type: object
      description: Of redundant PLCs.
      required: [primaryUp, secondaryUp, active]
      properties:
        primaryUp: {type: boolean}
        secondaryUp: {type: boolean}
        active: {type: string, nullable: true, description: primary or secondary.}
    Statistics:
      type: object
      description: Updates are in milliseconds.
      required: [reads, writes, errors, lastError, lastErrorTime, shortestUpdate, meanUpdate, longestUpdate]
      properties:
        reads: {type: integer, format: int64}
        writes: {type: integer, format: int64}
        errors: {type: integer, format: int64}
        lastError: {type: string, nullable: true}
        lastErrorTime: {type: string, format: date-time, nullable: true}
        shortestUpdate: {type: number, format: double}
        meanUpdate: {type: number, format: double}
        longestUpdate: {type: number, format: double}
    Node:
      type: object
      required: [name, address, variable, type]
      properties:
        name: {type: string}
        address: {type: string}
        variable: {type: boolean}
        type: {type: string, nullable: true}
    Host:
      type: object
      required: [url, error, endpoints]
      properties:
        url: {type: string}
        error: {type: string, nullable: true}
        endpoints: {type: array, items: {$ref: '#/components/schemas/Endpoint'}}
    Endpoint:
      type: object
      required: [server, url, security, policy, certificate, logins]
      properties:
        server: {type: string}
        url: {type: string}
        security: {type: string, nullable: true}
        policy: {type: string, nullable: true}
        certificate: {type: string, nullable: true, description: Its fingerprint.}
        logins: {type: array, items: {type: string}}
    Symbols:
      type: object
      required: [variables, skipped, obsolete]
      properties:
        variables: {type: array, items: {$ref: '#/components/schemas/Symbol'}}
        skipped: {type: array, items: {$ref: '#/components/schemas/SkippedSymbol'}}
        obsolete: {type: array, items: {$ref: '#/components/schemas/Symbol'}}
    Symbol:
      type: object
      required: [name, address, type, state]
      properties:
        name: {type: string}
        address: {type: string}
        type: {type: string}
        state: {type: string, description: What the import does with it.}
    SkippedSymbol:
      type: object
      required: [name, address, reason]
      properties:
        name: {type: string}
        address: {type: string}
        reason: {type: string}
    Certificate:
      type: object
      required: [fingerprint, state, subject, issuer, validFrom, validUntil]
      properties:
        fingerprint: {type: string, description: Its SHA-256.}
        state: {type: string, description: 'own, trusted or rejected.', x-exact: {enum: [own, trusted, rejected]}}
        subject: {type: string}
        issuer: {type: string}
        validFrom: {type: string, format: date-time}
        validUntil: {type: string, format: date-time}
    User:
      type: object
      required: [name, role]
      properties:
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
    UserSettings:
      type: object
      required: [role]
      properties:
        role: {$ref: '#/components/schemas/Role'}
        password: {type: string, description: '8 to 256 characters. Without it, an existing user keeps the old one.'}
    Token:
      type: object
      required: [name, role, created]
      properties:
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
        created: {type: string, format: date-time}
    NewToken:
      type: object
      required: [name, role]
      properties:
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
    Secret:
      type: object
      required: [token]
      properties:
        token: {type: string, description: It is shown only this once.}
    Session:
      type: object
      description: Nulls if nobody has logged in.
      required: [user, role]
      properties:
        user: {type: string, nullable: true}
        role: {type: string, nullable: true, x-exact: {enum: [viewer, operator, engineer, admin, null]}}
    Health:
      type: object
      description: Without a login, only the status.
      required: [status]
      properties:
        status: {type: string, enum: [UP, DOWN]}
        checks: {type: array, items: {$ref: '#/components/schemas/Check'}}
        warnings: {type: array, items: {type: string}}
        pair: {$ref: '#/components/schemas/PairHealth'}
        freeBytes: {type: integer, format: int64}
        connections: {type: array, items: {$ref: '#/components/schemas/Connection'}}
        archives: {type: array, items: {$ref: '#/components/schemas/ArchiveHealth'}}
    PairHealth:
      type: object
      description: Only on a node of a standby pair.
      required: [node, role, partner]
      properties:
        node: {type: string}
        role: {type: string, enum: [leader, stand-in, standby]}
        partner: {type: string, enum: [leader, stand-in, standby, away]}
    ArchiveHealth:
      type: object
      required: [id, state, fault]
      properties:
        id: {type: string}
        state: {type: string, enum: [running, stopped]}
        fault: {type: string, nullable: true}
    Event:
      type: object
      required: [id, time, severity, kind, source, message]
      properties:
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        severity: {type: string, enum: [info, warning, error]}
        kind: {type: string}
        source: {type: string}
        message: {type: string}
    EventPage:
      type: object
      required: [events, next]
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
    AuditEntry:
      type: object
      required: [id, time, user, action, subject, reason, before, after, hash]
      properties:
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        user: {type: string}
        action: {type: string}
        subject: {type: string}
        reason: {type: string, nullable: true}
        before: {nullable: true}
        after: {nullable: true}
        hash: {type: string}
    AuditPage:
      type: object
      required: [entries, next]
      properties:
        entries: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}
        next: {type: string, nullable: true, description: The cursor of the next page. Null on the last.}
    AuditCheck:
      type: object
      required: [intact, rows, head, faults]
      properties:
        intact: {type: boolean}
        rows: {type: integer, format: int64}
        head: {type: string, description: The last hash.}
        faults: {type: array, items: {type: string}}
    Role: {type: string, enum: [viewer, operator, engineer, admin]}
    Document:
      type: object
      description: A configuration, or a part of one. Its schema is at /config-1.schema.json.
      additionalProperties: true
    Count:
      type: object
      required: [samples, invalid, next, warnings]
      properties:
        samples: {type: integer, format: int64}
        invalid: {type: integer, format: int64, description: Those with the status INVALID.}
        next: {type: string, nullable: true, description: 'Where to go on counting, after 10 million samples.'}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Usage:
      type: object
      description: What an archive has on this server, without what is offloaded.
      required: [cycles, samples, bytes]
      properties:
        cycles: {type: integer, format: int32}
        samples: {type: integer, format: int64}
        bytes: {type: integer, format: int64}
    Check:
      type: object
      description: As MicroProfile Health has it.
      required: [name, status, data]
      properties:
        name: {type: string}
        status: {type: string, enum: [UP, DOWN]}
        data: {type: object, additionalProperties: true, description: 'Its figures, by name.', x-exact: {additionalProperties: {type: integer, format: int64}}}
