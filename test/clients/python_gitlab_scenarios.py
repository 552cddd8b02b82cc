"""Team scripts for python-gitlab. python-gitlab.spec.ts runs each one by its name.

Debian's version of the client has no method for some routes, which are called through `http_*`.
"""

import base64
import contextlib
import os
import secrets
import sys
import time
from datetime import datetime, timedelta, timezone

import gitlab
from gitlab.const import AccessLevel

ORGANIZATION_ID = int(os.environ["ORGANIZATION_ID"])
NEXT_WEEK = (datetime.now(timezone.utc) + timedelta(days=7)).date().isoformat()
connections = contextlib.ExitStack()


def connect(token):
    client = connections.enter_context(gitlab.Gitlab(os.environ["GITLAB_URL"], private_token=token))
    client.auth()
    return client


def unique(stem):
    return f"{stem}-{secrets.token_hex(4)}"


def ids(rows):
    return sorted(row.id for row in rows)


def same(actual, expected):
    assert actual == expected, f"expected {expected!r}, got {actual!r}"


@contextlib.contextmanager
def refused(status):
    try:
        yield
    except gitlab.GitlabError as error:
        same(error.response_code, status)
    else:
        raise AssertionError(f"expected {status}, got a success")


def until_gone(manager, resource_id):
    limit = time.monotonic() + 30
    with refused(404):
        while time.monotonic() < limit:
            manager.get(resource_id)
            time.sleep(0.05)


def create_account(admin, name):
    username = unique(name)
    return admin.users.create(
        {
            "name": name,
            "username": username,
            "email": f"{username}@example.com",
            "force_random_password": True,
            "skip_confirmation": True,
        }
    )


def hire(admin, name):
    """A token for one organization makes it the current one, so a script need not know of it."""
    user = create_account(admin, name)
    admin.http_post(f"/organizations/{ORGANIZATION_ID}/users", post_data={"user_id": user.id})
    token = user.personal_access_tokens.create(
        {"name": "script", "scopes": ["api"], "organization_id": ORGANIZATION_ID}
    )
    return connect(token.token)


def create_group(client, **fields):
    path = unique("team")
    return client.groups.create({"name": path, "path": path, **fields})


def accounts(admin):
    assert admin.version()[0] != "unknown"
    user = create_account(admin, "temp")
    user.name, user.external = "Tess Temp", True
    user.save()
    [found] = admin.users.list(username=user.username, external=True)
    same(found.name, "Tess Temp")

    for change, state in [
        (user.block, "blocked"),
        (user.unblock, "active"),
        (user.deactivate, "deactivated"),
        (user.activate, "active"),
        (user.ban, "banned"),
        (user.unban, "active"),
    ]:
        same(change(), True)
        same(admin.users.get(user.id).state, state)

    project = admin.projects.create({"name": "notes"}, sudo=create_account(admin, "author").id)
    same(project.owner["name"], "author")
    user.delete(hard_delete=True)
    until_gone(admin.users, user.id)


def tokens(admin):
    user = create_account(admin, "job")
    first = user.personal_access_tokens.create(
        {"name": "nightly", "scopes": ["api", "read_user"], "expires_at": NEXT_WEEK}
    )
    job = connect(first.token)
    same(job.http_get("/personal_access_tokens/self")["expires_at"], NEXT_WEEK)
    second = job.http_post("/personal_access_tokens/self/rotate")
    with refused(401):
        job.auth()
    same(ids(admin.personal_access_tokens.list(user_id=user.id, revoked=False)), [second["id"]])
    connect(second["token"]).personal_access_tokens.delete("self")

    borrowed = user.impersonationtokens.create({"name": "support", "scopes": ["api"]})
    same(connect(borrowed.token).user.id, user.id)
    borrowed.delete()
    same(user.impersonationtokens.list(state="active"), [])


def team(admin):
    lead, dev = hire(admin, "lead"), hire(admin, "dev")
    top = create_group(lead)
    sub = lead.groups.create({"name": "Backend", "path": "backend", "parent_id": top.id})
    project = lead.projects.create({"name": "Order Service", "namespace_id": sub.id})
    sub.description = "Servers"
    sub.save()
    project.topics = ["go", "api"]
    project.save()
    same([group.description for group in top.descendant_groups.list()], ["Servers"])
    same(ids(top.projects.list(include_subgroups=True)), [project.id])
    same(lead.projects.get(f"{top.path}/backend/order-service").topics, ["api", "go"])
    same(lead.namespaces.get(sub.full_path).kind, "group")

    grant = {"user_id": dev.user.id, "access_level": AccessLevel.REPORTER}
    member = top.members.create({**grant, "expires_at": NEXT_WEEK})
    with refused(409):
        top.members.create(grant)
    member.access_level = AccessLevel.DEVELOPER
    member.save()
    same(project.members_all.get(dev.user.id).access_level, AccessLevel.DEVELOPER)
    same(ids(project.users.list()), ids([lead.user, dev.user]))
    [membership] = admin.users.get(dev.user.id).memberships.list(type="Namespace")
    same(membership.source_id, top.id)
    member.delete()
    with refused(404):
        dev.projects.get(project.id)


def access(admin):
    lead, dev = hire(admin, "lead"), hire(admin, "dev")
    guild, vault = create_group(lead, visibility="internal"), create_group(lead)
    dev.groups.get(guild.id).accessrequests.create().delete()
    dev.groups.get(guild.id).accessrequests.create()
    [request] = guild.accessrequests.list()
    request.approve(access_level=AccessLevel.REPORTER)

    plans = lead.projects.create({"name": "plans", "namespace_id": vault.id})
    plans.share(guild.id, AccessLevel.DEVELOPER)
    same(plans.members_all.get(dev.user.id).access_level, AccessLevel.REPORTER)
    plans.unshare(guild.id)
    vault.share(guild.id, AccessLevel.GUEST, expires_at=NEXT_WEEK)
    same(vault.shared_with_groups[0]["expires_at"], NEXT_WEEK)
    same(ids(dev.projects.list(membership=True)), [plans.id])
    vault.unshare(guild.id)
    with refused(404):
        dev.projects.get(plans.id)


def reorganization(admin):
    lead = hire(admin, "lead")
    before, after = create_group(lead), create_group(lead)
    project = lead.projects.create({"name": "legacy", "namespace_id": before.id})
    project.transfer(after.id)
    after.transfer(before.id)
    moved = lead.projects.get(f"{before.path}/legacy")
    same(moved.path_with_namespace, f"{before.path}/{after.path}/legacy")
    after.transfer()
    admin.groups.get(before.id).transfer_project(project.id)

    project.archive()
    same(ids(lead.projects.list(archived=True)), [project.id])
    project.unarchive()
    after.delete()
    lead.http_post(f"/groups/{after.id}/restore")
    same(lead.groups.get(after.path).marked_for_deletion_on, None)
    project.delete()
    project.refresh()
    project.delete(permanently_remove=True, full_path=project.path_with_namespace)
    until_gone(lead.projects, project.id)


def paging(admin):
    lead = hire(admin, "lead")
    group = create_group(lead)
    created = [lead.projects.create({"name": f"p{n}", "namespace_id": group.id}) for n in range(5)]
    same(ids(group.projects.list(get_all=True, per_page=2)), ids(created))
    pages = group.projects.list(iterator=True, per_page=2)
    same((pages.total, pages.total_pages, pages.next_page), (5, 3, 2))
    same(group.projects.head()["X-Total"], "5")
    keyset = {"pagination": "keyset", "order_by": "id", "per_page": 2, "iterator": True}
    same(ids(lead.projects.list(owned=True, **keyset)), ids(created))

    stem = unique("paged")
    users = [create_account(admin, stem) for _ in range(3)]
    same(ids(admin.users.list(search=stem, **keyset)), ids(users))


def avatars(admin):
    lead = hire(admin, "lead")
    image = base64.b64decode(os.environ["AVATAR_BASE64"])
    group = create_group(lead, avatar=image, request_access_enabled=False)
    same(group.request_access_enabled, False)
    project = lead.projects.create({"name": "logo", "namespace_id": group.id})
    user = admin.users.get(lead.user.id)
    for holder in project, user:
        holder.avatar = image
        holder.save()
    for holder in group, project, user:
        assert lead.http_get(holder.avatar_url).headers["Content-Type"].startswith("image/")

    lead.http_put(f"/groups/{group.id}", post_data={"avatar": ""})
    same(lead.groups.get(group.id).avatar_url, None)


if __name__ == "__main__":
    with connections:
        globals()[sys.argv[1]](connect(os.environ["ADMIN_TOKEN"]))
